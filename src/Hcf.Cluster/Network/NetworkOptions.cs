using System.Net;
using Hcf.Studies;

namespace Hcf.Cluster;

/// <param name="Advertise">The advertised address. Port 0 means the port on which the node listens.</param>
internal sealed record NetworkOptions(HostPort? Listen, HostPort? Advertise, string? TlsFolder, bool IsInsecure)
{
    /// <summary>Whether addresses other than loopback are allowed.</summary>
    public bool IsProtected => TlsFolder is not null || IsInsecure;

    public void RequireProtection(string option, HostPort address)
    {
        if (!IsProtected && !address.IsLoopback)
        {
            throw new BadInputException(
                $"{option} {address} is not a loopback address, so anyone on the network could read or forge results. "
                + "Add --tls DIR (see \"hcf certs\"), or --insecure on a network that you trust.");
        }
    }

    /// <summary>Refuses invalid options before anything has started.</summary>
    public void Check(NodeRole role)
    {
        if (TlsFolder is not null && IsInsecure)
        {
            throw new BadInputException("Give --tls or --insecure, not both.");
        }

        if (Advertise is { IsEveryInterface: true })
        {
            throw new BadInputException($"--advertise needs an address that other machines can reach, not {Advertise.Host}.");
        }

        LoadTls(role)?.Dispose();
        if (Listen is not null)
        {
            RequireProtection("--listen", Listen);
            LocalPorts.Open(LocalPorts.Resolve(Listen)).Dispose();
        }
    }

    public TlsIdentity? LoadTls(NodeRole role) => TlsFolder is null ? null : TlsIdentity.Load(TlsFolder, role);

    public NodeEndpoint EndpointOfCoordinator(TlsIdentity? tls) => Endpoint(NodeRole.Coordinator, Listen!, LocalPorts.MainAddress, tls);

    /// <param name="towardsCoordinator">This machine's address on the route to the coordinator.</param>
    public NodeEndpoint EndpointOfWorker(IPAddress towardsCoordinator, TlsIdentity? tls) =>
        Endpoint(NodeRole.Worker, Listen ?? new HostPort(towardsCoordinator.ToString(), 0), _ => towardsCoordinator, tls);

    private NodeEndpoint Endpoint(NodeRole role, HostPort listen, Func<IPAddress, IPAddress> defaultIp, TlsIdentity? tls)
    {
        IPEndPoint bound = LocalPorts.Resolve(listen);
        HostPort advertised = Advertise ?? new HostPort(listen.IsEveryInterface ? defaultIp(bound.Address).ToString() : listen.Host, 0);
        return new NodeEndpoint(role, bound, advertised, tls, IsProtected);
    }
}
