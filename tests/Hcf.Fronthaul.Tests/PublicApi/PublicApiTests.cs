using System.Reflection;
using PublicApiGenerator;

namespace Hcf.Fronthaul.Tests;

/// <summary>Public types are a promise. To add to them, copy the received file that a failure leaves over the approved one.</summary>
public class PublicApiTests
{
    [Theory]
    [InlineData("Hcf.Numerics")]
    [InlineData("Hcf.Radio")]
    [InlineData("Hcf.Fronthaul")]
    public void The_public_api_is_the_approved_one(string library)
    {
        string api =
            Assembly.Load(library).GeneratePublicApi(new() { IncludeAssemblyAttributes = false }).ReplaceLineEndings("\n").TrimEnd() + "\n";
        string approved = Checkout.PathOf("tests", "Hcf.Fronthaul.Tests", "PublicApi", $"{library}.approved.txt");
        if (!File.Exists(approved) || File.ReadAllText(approved) != api)
        {
            File.WriteAllText(approved.Replace(".approved.", ".received.", StringComparison.Ordinal), api);
        }

        Assert.Equal(File.ReadAllText(approved), api);
    }
}
