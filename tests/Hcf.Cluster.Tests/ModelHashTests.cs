using System.Diagnostics;
using System.Text;

namespace Hcf.Cluster.Tests;

public class ModelHashTests
{
    [Fact]
    public void Another_checkout_of_the_same_sources_gets_this_builds_hash_until_the_model_changes()
    {
        using Scratch scratch = new();
        string source = Checkout.PathOf("src");
        foreach (string file in
            ((string[])["*.cs", "*.py", "*.m"]).SelectMany(kind => Directory.GetFiles(source, kind, SearchOption.AllDirectories)))
        {
            string copy = scratch.PathOf(Path.GetRelativePath(source, file));
            Directory.CreateDirectory(Path.GetDirectoryName(copy)!);
            File.WriteAllText(copy, File.ReadAllText(file).ReplaceLineEndings("\r\n"), Encoding.UTF8);
        }

        string targets = Path.Combine(source, "Hcf.Cluster", "Messages", "ModelHash.targets");
        string project = scratch.Write("Hcf.Cluster/stamp.proj", $"<Project><Import Project=\"{targets}\" /></Project>");
        File.AppendAllText(scratch.PathOf("Hcf.Cli/Program.cs"), "// This computes nothing.");
        Assert.Equal(NodeBuild.Current.Model, HashOf(project));

        File.AppendAllText(Directory.GetFiles(scratch.PathOf("Hcf.Radio/Central"))[0], "// This might.");
        Assert.Matches($"^(?!{NodeBuild.Current.Model})[0-9a-f]{{16}}$", HashOf(project));
    }

    private static string HashOf(string project)
    {
        string dotnet = Environment.GetEnvironmentVariable("DOTNET_HOST_PATH") ?? "dotnet";
        string[] arguments = ["msbuild", project, "-t:StampModelHash", "-getProperty:ModelHash", "-nodeReuse:false"];
        using Process build = Process.Start(new ProcessStartInfo(dotnet, arguments) { RedirectStandardOutput = true })!;
        return build.StandardOutput.ReadToEnd().Trim();
    }
}
