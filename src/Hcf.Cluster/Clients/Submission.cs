using System.IO.Hashing;
using System.Text;
using Hcf.Results;
using Hcf.Studies;

namespace Hcf.Cluster;

/// <summary>A study as a client sends it, and as a pool keeps it until its run ends. Every later build must be able to read it.</summary>
/// <remarks>The cases hold their sites, users, links and rules, so the pool opens no file that a client names.</remarks>
/// <param name="Cases">The <see cref="CaseText"/> of each case. Only the first text that uses a rule has its files.</param>
internal sealed record Submission(
    string Name, string Toml, int Epochs, double? Precision, string[] SweptKeys, string[] Schemes, Plan? Plan, string[] Cases)
{
    public const string FileName = "pool-study.json";

    public static Submission Of(RunRequest request)
    {
        RuleCodeText codes = new();
        string[] cases = [.. request.Cases.Select(@case => CaseText.Write(@case, codes))];
        return new(
            request.Name, request.Toml, request.Epochs, request.Precision, [.. request.SweptKeys], request.Schemes, request.Plan, cases);
    }

    /// <exception cref="BadInputException">The bytes are not a valid study.</exception>
    public static RunRequest Read(byte[] json)
    {
        try
        {
            Submission sent = PoolJson.Read<Submission>(json);
            RuleCodeText codes = new();
            Case[] cases = sent.IsValid()
                ? [.. sent.Cases.Select(text => CaseText.Read(text, codes: codes))]
                : throw new InvalidDataException();
            return new(sent.Name, sent.Toml, sent.Epochs, sent.Precision, sent.SweptKeys, sent.Schemes, sent.Plan, cases);
        }
        catch (InvalidDataException damage)
        {
            throw new BadInputException("The study is damaged.", damage);
        }
    }

    public string HashOfCases()
    {
        XxHash128 hash = new();
        Array.ForEach(Cases, text => hash.Append(Encoding.UTF8.GetBytes(text)));
        return Convert.ToHexStringLower(hash.GetCurrentHash());
    }

    /// <inheritdoc cref="Offer.Goal"/>
    public string GoalText() => Plan is { } plan
        ? $"the least {plan.Minimise} for {ValueText.Plain(plan.Target)} {(plan.IsMbps ? "Mb/s" : "bit/s/Hz")} at a risk of "
            + $"{ValueText.Plain(plan.Risk)}, within {Wording.Count(Epochs, "epoch")}"
        : Wording.Count(Epochs, "epoch") + (Precision is null ? "" : $" or a precision of {ValueText.Plain(Precision)}");

    private bool IsValid() =>
        Cases.Length is > 0 and <= Limits.Cases && Epochs is > 0 and <= Limits.Epochs && Schemes.Length > 0
        && SweptKeys.Concat(Schemes).Concat(Cases).All(text => text is not null) && SweptKeys.All(key => Keys.Find(key) is not null)
        && (Plan is null || (Plan.Designs.Count > 0 && Plan.Designs.All(design => design?.Case >= 0 && design.Case < Cases.Length)));
}
