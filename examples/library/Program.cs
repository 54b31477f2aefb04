using Hcf.Fronthaul;
using Hcf.Radio;

// The paper's microcell, with half of the antennas at the cBS.
Scenario scenario = new() { CentralAntennas = 64 };
Scheme[] schemes = [Scheme.Find("downlink/mr/max-min")!];

// Hcf.Radio: one network, with perfect links.
Network network = scenario.Drop(seed: 1, epoch: 0);
Console.WriteLine($"ideal: {network.Evaluate(schemes)[0].Se.Min():f3} bit/s/Hz");

// Hcf.Fronthaul: the same epoch and the next, over 4-bit samples on a tree of 10 Gb/s links.
Experiment experiment = new(scenario, schemes) { Fronthaul = new() { Bits = 4, Topology = Topology.Tree, LinkGbps = 10 } };
foreach (EpochResult result in experiment.Simulate(firstEpoch: 0, epochs: 2))
{
    Console.WriteLine($"epoch {result.Epoch}: {result.Schemes[0].Se.Min():f3} bit/s/Hz for {result.Loads[0].PayloadGbps} Gb/s");
}
