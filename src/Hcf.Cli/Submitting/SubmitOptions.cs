using System.CommandLine;
using Hcf.Cli.Arguments;
using Hcf.Cli.Running;
using Hcf.Cluster;
using Hcf.Studies;

namespace Hcf.Cli.Submitting;

/// <summary>Where a study is sent, and on whose behalf.</summary>
/// <param name="Priority">Null if the option is not given.</param>
internal sealed record Sender(PoolClient Pool, string Owner, int? Priority, bool Detaches);

/// <summary>The options of <c>run</c> and <c>plan</c> that send the study to a pool.</summary>
internal sealed class SubmitOptions
{
    private readonly PoolOptions _pool;
    private readonly Option[] _local;

    private readonly Option<string> _priority = new("--priority")
    {
        Description = $"On a pool, a higher priority goes first. From {-Offer.MostPriority} to {Offer.MostPriority}. Default: 0.",
        HelpName = "N",
    };

    private readonly Option<string> _owner = new("--owner")
    {
        Description = "On a pool, owners get equal shares of the CPU time. Default: your user name.",
        HelpName = "NAME",
    };

    private readonly Option<bool> _detach =
        new("--detach") { Description = "Prints the run's name when the pool has accepted it, and ends." };

    /// <param name="local">The options that have no meaning with a pool.</param>
    public SubmitOptions(Command command, TlsOptions tls, Option[] local)
    {
        _pool = new(command, "Lets the pool at this address compute the study, and fetches its results.", tls);
        _local = local;
        Array.ForEach<Option>([_priority, _owner, _detach], command.Add);
    }

    /// <summary>Returns null if the study runs in this process.</summary>
    public Sender? Read(ParseResult line)
    {
        Option? FirstGiven(Option[] options) => Array.Find(options, option => line.GetResult(option) is { Implicit: false });
        if (_pool.Client(line) is not { } pool)
        {
            return FirstGiven([_priority, _owner, _detach]) is { } option
                ? throw new BadInputException($"{option.Name} is for a run on a pool. Add --pool HOST:PORT.")
                : null;
        }

        return FirstGiven(_local) is { } local
            ? throw new BadInputException(
                $"{local.Name} has no effect with --pool, because the pool coordinates the run. Give it to \"hcf serve\".")
            : new Sender(
                pool,
                line.GetValue(_owner)?.Trim() ?? Environment.UserName,
                line.GetValue(_priority) is { } text
                    ? WholeNumber.Parse(_priority.Name, text, -Offer.MostPriority, Offer.MostPriority)
                    : null,
                line.GetValue(_detach));
    }
}
