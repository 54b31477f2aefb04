using System.Net;
using Hcf.Studies;

namespace Hcf.Cluster;

/// <summary>What the command line says about the network.</summary>
/// <param name="Advertise">With port 0, the port that is listened on.</param>
internal sealed record NetworkOptions(HostPort? Listen, HostPort? Advertise, string? TlsFolder, bool IsInsecure)
{
    /// <summary>Whether it may go beyond loopback.</summary>
    public bool IsProtected => TlsFolder is not null || IsInsecure;

    public void RequireProtection(string option, HostPort address)
    {
        if (!IsProtected && !address.IsLoopback)
        {
            throw new BadInputException(
                $"{option} {address} goes beyond this machine, where anyone could read or forge results. "
                + "Add --tls DIR (see \"hcf certs\"), or --insecure on a network that you trust.");
        }
    }

    /// <summary>Refuses what could never work, before anything has started.</summary>
    public void Check(NodeRole role)
    {
        if (TlsFolder is not null && IsInsecure)
        {
            throw new BadInputException("Give --tls or --insecure, not both.");
        }

        if (Advertise is { IsEveryInterface: true })
        {
            throw new BadInputException($"--advertise needs an address that other machines can call, not {Advertise.Host}.");
        }

        LoadTls(role)?.Dispose();
        if (Listen is not null)
        {
            RequireProtection("--listen", Listen);
            LocalPorts.Open(LocalPorts.Resolve(Listen)).Dispose();
        }
    }

    public TlsIdentity? LoadTls(NodeRole role) => TlsFolder is null ? null : TlsIdentity.Load(TlsFolder, role);

    public NetworkPlace PlaceOfCoordinator(TlsIdentity? tls) => Place(NodeRole.Coordinator, Listen!, LocalPorts.MainAddress, tls);

    /// <param name="towardsCoordinator">This machine's address on the way to the coordinator.</param>
    public NetworkPlace PlaceOfWorker(IPAddress towardsCoordinator, TlsIdentity? tls) =>
        Place(NodeRole.Worker, Listen ?? new HostPort(towardsCoordinator.ToString(), 0), _ => towardsCoordinator, tls);

    private NetworkPlace Place(NodeRole role, HostPort listen, Func<IPAddress, IPAddress> standIn, TlsIdentity? tls)
    {
        IPEndPoint bound = LocalPorts.Resolve(listen);
        HostPort advertised = Advertise ?? new HostPort(listen.IsEveryInterface ? standIn(bound.Address).ToString() : listen.Host, 0);
        return new NetworkPlace(role, bound, advertised, tls, IsProtected);
    }
}
