namespace Hcf.EndToEnd.Tests;

/// <summary>A user whom the system does not know, as systemd's DynamicUser and many containers make.</summary>
public sealed class HomelessTests(HomelessTests.OpenProgram open) : IClassFixture<HomelessTests.OpenProgram>, IDisposable
{
    private static readonly string[] Nobody = ["setpriv", "--reuid", "61234", "--regid", "61234", "--clear-groups"];

    private readonly Lab _lab = new();

    public void Dispose() => _lab.Dispose();

    [SkippableTheory]
    [InlineData("NO_HOME=")]
    [InlineData("HOME=")]
    [InlineData("HOME=/usr")]
    [InlineData("HOME=/nonexistent")]
    [InlineData("HOME=/dev/null")]
    public void Certificates_a_run_and_a_worker_need_no_home(string home)
    {
        Scratch scratch = _lab.Study.Scratch;
        Skip.IfNot(
            Hosts.Succeeds([.. Nobody, HcfProcess.Program()[0], "--list-runtimes"]),
            "Becoming another user needs Linux, root, and a .NET that all users can read.");

        ExternalTool.Output("chmod", ["-R", "a+rwX", scratch.Folder]);
        string[] hcf = ["env", "-i", home, $"PATH={Environment.GetEnvironmentVariable("PATH")}", .. Nobody, .. open.Program()];
        HcfProcess Start(string[] arguments) => _lab.Keep(HcfProcess.StartCommand([.. hcf, .. arguments], scratch.Folder));

        Start(["certs", "certs"]).WaitForExit().Succeeded();
        HcfProcess run = Start(_lab.RunCommand("run", "--epochs", "5", "--tls", "certs", "--dashboard", "0"));
        Start(_lab.WorkerCommand("--tls", "certs")).WaitForError("Joined run");

        run.WaitForExit().Succeeded();
        Assert.Equal(5, _lab.Stored("run").Count);
    }

    /// <summary>A copy of hcf that all users can read. The checkout may be closed to them.</summary>
    public sealed class OpenProgram : IDisposable
    {
        private readonly Scratch _scratch = new();

        public string[] Program()
        {
            string folder = _scratch.PathOf("bin");
            if (!Directory.Exists(folder))
            {
                ExternalTool.Output("cp", ["-r", AppContext.BaseDirectory, folder]);
                ExternalTool.Output("chmod", ["-R", "a+rX", _scratch.Folder]);
            }

            return HcfProcess.Program(folder);
        }

        public void Dispose() => _scratch.Dispose();
    }
}
