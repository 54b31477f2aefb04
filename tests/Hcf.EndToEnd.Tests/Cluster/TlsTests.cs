using Hcf.Cluster;

namespace Hcf.EndToEnd.Tests;

public sealed class TlsTests : IDisposable
{
    private readonly Lab _lab = new();

    public void Dispose() => _lab.Dispose();

    [Fact]
    public void Only_a_worker_of_the_same_CA_gets_work_and_it_needs_no_key_but_its_own()
    {
        string certs = _lab.Certificates("certs");
        string own = Directory.CreateDirectory(_lab.Study.Scratch.PathOf("own")).FullName;
        Array.ForEach(["ca.crt", "worker.crt", "worker.key"], name => File.Copy(Path.Combine(certs, name), Path.Combine(own, name)));
        HcfProcess run = _lab.Coordinator("run", "--tls", certs);
        (HcfProcess plain, HcfProcess foreign) = (_lab.Worker(), _lab.Worker("--tls", _lab.Certificates("other")));
        plain.WaitForError("Give --tls to both");
        foreign.WaitForError("another CA");
        run.WaitForError("another CA");
        Assert.Equal(0, _lab.Stored("run").Count);

        HcfProcess good = _lab.Worker("--tls", own);

        run.WaitForExit().Succeeded();
        _lab.AssertSameAsAlone("run");
        Assert.Equal(run.Said(" joined from"), run.Said($":{good.Id} joined from"));
        Assert.Equal((1, 1, 0), (run.Said("it does not use TLS"), run.Said("another CA"), run.Said(" ERR ")));
        Assert.Equal((1, 1), (plain.Said(" ERR "), foreign.Said(" ERR ")));
    }

    [Fact]
    public void TLS_on_the_worker_alone_gets_one_message_on_each_side()
    {
        HcfProcess run = _lab.Coordinator("run");

        // The worker has been refused twice by the time that it speaks.
        HcfProcess worker = _lab.Worker("--tls", _lab.Certificates("certs"));
        worker.WaitForError("does not use TLS");
        run.WaitForError("it uses TLS and this node does not");

        Assert.Equal((1, 1), (run.Said("TLS and"), worker.Said(" ERR ")));
    }

    [Fact]
    public void An_expired_certificate_is_refused_at_the_start_and_renewing_mends_it()
    {
        string certs = _lab.Study.Scratch.PathOf("certs");
        DateTimeOffset then = DateTimeOffset.UtcNow.AddDays(-40);
        CertificateFolder.Issue(certs, days: 30, then);
        string day = $"expired on {then.AddDays(30):yyyy-MM-dd}";

        HcfProcess.Run(_lab.WorkerCommand("--tls", certs)).WasRefused("worker.crt", day, "hcf certs");
        HcfProcess.Run(_lab.RunCommand("run", "--tls", certs)).WasRefused("coordinator.crt", day);
        Assert.False(Directory.Exists(_lab.Study.Scratch.PathOf("run")));

        Assert.Contains("Kept the CA", HcfProcess.Run("certs", certs).Succeeded().Output, StringComparison.Ordinal);
        _lab.Worker("--tls", certs).WaitForError("Nothing listens");
    }
}
