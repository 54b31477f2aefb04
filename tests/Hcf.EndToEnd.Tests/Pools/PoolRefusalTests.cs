using System.Net;
using System.Net.Sockets;
using Hcf.Cluster;
using Hcf.Results;
using Hcf.Studies;

namespace Hcf.EndToEnd.Tests;

/// <summary>Each refusal names its cause, changes nothing, and leaves the pool at work. The pool is this class's own.</summary>
public sealed class PoolRefusalTests(PoolRefusalTests.Guarded guarded) : IClassFixture<PoolRefusalTests.Guarded>, IDisposable
{
    private readonly PoolLab _pool = guarded.Pool;

    private Scratch Scratch => _pool.Study.Scratch;

    public void Dispose()
    {
        Assert.DoesNotContain(_pool.Queue(), row => (string?)row["state"] != "cancelled");
        Assert.False(Path.Exists(Scratch.PathOf("refused")));
        Assert.Equal(_pool.Queue().Length, Directory.GetDirectories(_pool.Folder).Length);
    }

    [Theory]
    [InlineData("the study's name \"../../x\" is a path that leaves", "--set", "name=../../x")]
    [InlineData("the study's name \"/tmp/x\" is a path that leaves", "--set", "name=/tmp/x")]
    [InlineData("the owner \"..\\x\" is a path that leaves", "--owner", "..\\x")]
    [InlineData("the owner must have 1 to 64 characters", "--owner", " ")]
    [InlineData("the limit hcf.pool.study-bytes is 20000", "--set", "sweep.area.radius_m={from=100,to=150,step=1}")]
    [InlineData("--priority must be a whole number from -100 to 100", "--priority", "high")]
    [InlineData("--workers has no effect with --pool", "--workers", "2")]
    [InlineData("--dashboard has no effect with --pool", "--dashboard", "0")]
    public void A_study_that_the_pool_cannot_take_is_refused(string cause, params string[] more) =>
        _pool.Run("refused", more).WasRefused(cause);

    [Theory]
    [InlineData("--detach")]
    [InlineData("--priority", "1")]
    [InlineData("--owner", "ann")]
    public void An_option_of_a_pool_needs_a_pool(params string[] option) =>
        _pool.Study.Run("refused", option).WasRefused($"{option[0]} is for a run on a pool");

    [SkippableFact]
    public void A_study_with_rules_is_refused() => _pool.Run(
        "refused",
        "--set",
        $"rules.mine.file={Scratch.Write(Interpreters.Require("mine.py"), "def mine(gain_db): return 0 * gain_db[:, 0] + 1")}",
        "--set",
        "schemes=uplink/mr/mine").WasRefused("has own rules", "--allow-code");

    [Theory]
    [InlineData("nothing", "it has no run \"nothing\"")]
    [InlineData("", "it has no run \"\"")]
    [InlineData("../outside", "a client chooses no path")]
    [InlineData("..", "a client chooses no path")]
    public void An_unknown_run_is_refused(string run, string cause) => _pool.Cancel(run).WasRefused(cause);

    [Fact]
    public void A_full_queue_refuses_a_new_run_but_not_a_known_one_and_has_room_after_a_cancel()
    {
        string[] runs = [_pool.Detach("--seed", "1"), _pool.Detach("--seed", "2")];

        _pool.Run("refused", "--seed", "3").WasRefused("the queue is full", "2 unfinished runs");
        Assert.Equal(runs[1], _pool.Detach("--seed", "2"));
        Assert.Equal("queued", _pool.StateOf(runs[1]));
        _pool.Cancel(runs[0]).Succeeded();
        Array.ForEach([runs[1], _pool.Detach("--seed", "3")], run => _pool.Cancel(run).Succeeded());
    }

    [Fact]
    public void A_client_needs_a_certificate_of_the_pools_CA_and_that_certificate_makes_no_worker()
    {
        Finished Queue(params string[] tls) => HcfProcess.Run(["queue", "--pool", _pool.Lab.Address, .. tls]);
        string copy = Directory.CreateDirectory(Scratch.PathOf("copy")).FullName;
        foreach ((string from, string to) in new[] { ("ca.crt", "ca.crt"), ("client.crt", "worker.crt"), ("client.key", "worker.key") })
        {
            File.Copy(Path.Combine(_pool.Protection[1], from), Path.Combine(copy, to));
        }

        Queue().WasRefused("It probably uses TLS");
        Queue("--tls", _pool.Lab.Certificates("theirs")).WasRefused("is from another CA");
        Queue("--tls", copy).WasRefused("client.crt does not exist", "run \"hcf certs\" on it again");
        using var worker = HcfProcess.Start(_pool.Lab.WorkerCommand("--tls", copy));
        guarded.Process.WaitForError("its certificate is a client's");
    }

    [Fact]
    public async Task A_client_that_misstates_its_study_or_its_build_is_refused()
    {
        PoolClient client = new(
            HostPort.Parse("", _pool.Lab.Address, 1), new NetworkOptions(null, null, _pool.Protection[1], IsInsecure: false));
        Study withRule = StudyLoader.Load(
            "micro", [$"rules.mine.file={Scratch.Write("any.py", "")}", "schemes=uplink/mr/mine", "architectures=cf"]);
        async Task<string> RefusalOf(byte[] study, NodeBuild build) => (await Assert.ThrowsAsync<BadInputException>(async () =>
        {
            Offer offer = new("ann", null, "x", "", IsPlan: false, "", NeedsCode: false, study.Length);
            await using PoolChannel channel = await client.SendAsync(new(PoolAction.Submit) { Offer = offer, Build = build }, default);
            await client.ReplyAsync(channel);
            await channel.WriteBytesAsync(new MemoryStream(study), study.Length);
            await client.ReplyAsync(channel);
        })).Message;

        Assert.Matches("has own rules", await RefusalOf(PoolJson.Write(Submission.Of(RunRequest.Of(withRule, null))), NodeBuild.Current));
        Assert.Matches("The study is damaged", await RefusalOf([.. "[1]"u8], NodeBuild.Current));
        Assert.Matches("would give different numbers", await RefusalOf([0], NodeBuild.Current with { Model = "other" }));
    }

    [Fact]
    public async Task A_pool_that_ends_during_the_handshake_is_not_taken_for_one_without_TLS()
    {
        using TcpListener dying = new(IPAddress.Loopback, 0);
        dying.Start();
        Task<Finished> queue = Task.Run(() => HcfProcess.Run(["queue", "--pool", $"{dying.LocalEndpoint}", .. _pool.Protection]));
        using (await dying.AcceptSocketAsync())
        {
            dying.Stop();
        }

        Assert.Equal(1, (await queue).ExitCode);
        Assert.StartsWith("Nothing listens at", (await queue).Error, StringComparison.Ordinal);
    }

    [Fact]
    public void A_second_pool_in_the_folder_and_a_client_of_a_single_run_are_refused()
    {
        HcfProcess.Run("serve", _pool.Folder, "--listen", Loopback.FreeAddress()).WasRefused("A folder can have only one pool");
        using Lab single = new();
        single.Coordinator("run").WaitForError("Workers can join");

        HcfProcess.Run("queue", "--pool", single.Address).WasRefused("is the coordinator of a single run");
        HcfProcess.Run("serve", single.Study.Scratch.PathOf("run"), "--listen", Loopback.FreeAddress())
            .WasRefused("is the folder of one run");
    }

    public sealed class Guarded : IDisposable
    {
        public Guarded()
        {
            Pool.Protection = ["--tls", Pool.Lab.Certificates("certs")];
            Process = Pool.Serve(
                workers: 0, ["--config", Pool.Study.Scratch.Write("pool.conf", "hcf.pool { most-runs = 2, study-bytes = 20000 }")]);
        }

        internal PoolLab Pool { get; } = new();

        internal HcfProcess Process { get; }

        public void Dispose() => Pool.Dispose();
    }
}
