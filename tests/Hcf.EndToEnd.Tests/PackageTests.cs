using System.Diagnostics;

namespace Hcf.EndToEnd.Tests;

public class PackageTests
{
    [Fact]
    public void The_tool_and_the_libraries_work_from_their_packages_once_the_checkout_is_gone()
    {
        using Scratch scratch = new();
        (string source, string packages, string tools) = (scratch.PathOf("source"), scratch.PathOf("packages"), scratch.PathOf("tools"));
        Copy(new(Checkout.PathOf()), source);

        // The compiler server of the tests' own build is much faster than a new compiler for each project.
        Run("dotnet", source, "pack", "-c", "Release", "-o", packages, "-p:RunAnalyzers=false", "-maxCpuCount:1", "-nodeReuse:false");
        Directory.Move(Path.Combine(source, "examples", "library"), scratch.PathOf("program"));
        Directory.Delete(source, recursive: true);

        Run("dotnet", scratch.Folder, "tool", "install", "HcfCluster", "--tool-path", tools, "--source", packages);
        string table = Run(Path.Combine(tools, "hcf"), scratch.Folder, "run", "paper-micro", "--epochs", "50", "--out", "run");
        Assert.Contains("hcf-half", table, StringComparison.Ordinal);
        Assert.True(File.Exists(scratch.PathOf("run/report.html")));

        string version = typeof(Fronthaul.Experiment).Assembly.GetName().Version!.ToString(3);

        // Its own package folder keeps this build of the libraries out of the machine's cache.
        scratch.Write("program/Library.csproj", $"""
            <Project Sdk="Microsoft.NET.Sdk">
              <PropertyGroup>
                <OutputType>Exe</OutputType>
                <TargetFramework>net10.0</TargetFramework>
                <ImplicitUsings>enable</ImplicitUsings>
                <InvariantGlobalization>true</InvariantGlobalization>
                <RestoreAdditionalProjectSources>{packages}</RestoreAdditionalProjectSources>
                <RestorePackagesPath>{scratch.PathOf("cache")}</RestorePackagesPath>
              </PropertyGroup>
              <ItemGroup>
                <PackageReference Include="Hcf.Fronthaul" Version="{version}" />
              </ItemGroup>
            </Project>
            """);
        string printed = Run("dotnet", scratch.PathOf("program"), "run");

        Run(Path.Combine(tools, "hcf"), scratch.Folder, "run", "micro", "--epochs", "1", "--set", "architectures=hcf-half", "--out",
            "same");
        double ideal = SmallStudy.Number(SmallStudy.Table(File.ReadAllText(scratch.PathOf("same/summary.csv")))[1]["se_p05"]);
        Assert.Contains($"ideal: {ideal:f3} bit/s/Hz", printed, StringComparison.Ordinal);
        Assert.Matches(@"epoch 1: [0-9.]+ bit/s/Hz for 2\.56 Gb/s", printed);
    }

    private static void Copy(DirectoryInfo from, string to)
    {
        Directory.CreateDirectory(to);
        foreach (FileInfo file in from.GetFiles().Where(file => file.Name != ".git"))
        {
            file.CopyTo(Path.Combine(to, file.Name));
        }

        string[] leftOut = ["bin", "obj", ".git", ".ci", "runs", "artifacts"];
        foreach (DirectoryInfo folder in from.GetDirectories().ExceptBy(leftOut, folder => folder.Name))
        {
            Copy(folder, Path.Combine(to, folder.Name));
        }
    }

    private static string Run(string program, string folder, params string[] arguments)
    {
        ProcessStartInfo start =
            new(program, arguments) { WorkingDirectory = folder, RedirectStandardOutput = true, RedirectStandardError = true };
        start.Environment["MSBUILDDISABLENODEREUSE"] = "1";
        start.Environment["DOTNET_TieredPGO"] = "0";
        using Process process = Process.Start(start)!;
        Task<string> error = process.StandardError.ReadToEndAsync();
        string output = process.StandardOutput.ReadToEnd();
        process.WaitForExit();
        Assert.True(process.ExitCode == 0, $"{program} {arguments[0]} ended with {process.ExitCode}:\n{output}\n{error.Result}");
        return output;
    }
}
