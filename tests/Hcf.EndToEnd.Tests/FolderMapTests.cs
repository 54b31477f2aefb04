using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.CSharp.Syntax;

namespace Hcf.EndToEnd.Tests;

/// <summary>The folders of a project are in the order that docs/architecture.md gives, and each uses only earlier ones.</summary>
public class FolderMapTests
{
    private const string TopLevel = "the top level", EntryPoint = "Program.cs";

    private const string Usings = "global using System; global using System.Collections.Generic; global using System.IO; "
        + "global using System.Linq; global using System.Threading; global using System.Threading.Tasks;";

    public static TheoryData<string> Projects =>
        [.. Directory.GetDirectories(Checkout.PathOf("src")).Select(path => Path.GetFileName(path))];

    [Theory]
    [MemberData(nameof(Projects))]
    public void A_folder_uses_only_earlier_ones(string project)
    {
        string root = Checkout.PathOf("src", project);
        List<string> order = DocumentedOrder(project);
        SyntaxTree[] files =
        [
            .. Directory.GetFiles(root, "*.cs", SearchOption.AllDirectories).Select(path => Path.GetRelativePath(root, path))
                .Where(path => FolderOf(path) is not ("bin" or "obj"))
                .Select(path => CSharpSyntaxTree.ParseText(File.ReadAllText(Path.Combine(root, path)), path: path)),
        ];
        Assert.Equal(order.Order(), Directory.GetDirectories(root).Select(Path.GetFileName).Except(["bin", "obj"]).Order());
        order = [TopLevel, .. order, EntryPoint];

        (string File, string Symbol, int From, int To)[] uses = Uses(project, files, order);

        Assert.Contains(uses, use => use.To < use.From);
        Assert.Empty(uses.Where(use => use.To > use.From).Select(use => $"{use.File} uses {use.Symbol} of {order[use.To]}").Distinct());
    }

    /// <summary>A partial type belongs to its earliest folder, and each of its members to the folder that declares it.</summary>
    private static (string, string, int, int)[] Uses(string project, SyntaxTree[] files, List<string> order)
    {
        string assembly = project == "Hcf.Cli" ? "hcf" : project;
        IEnumerable<MetadataReference> references = ((string)AppContext.GetData("TRUSTED_PLATFORM_ASSEMBLIES")!).Split(Path.PathSeparator)
            .Where(path => Path.GetFileNameWithoutExtension(path) != assembly).Select(path => MetadataReference.CreateFromFile(path));
        CSharpCompilation compilation = CSharpCompilation.Create(assembly, [.. files, CSharpSyntaxTree.ParseText(Usings)], references);
        int StageOf(SyntaxTree file) => order.IndexOf(FolderOf(file.FilePath));
        return
        [
            .. from file in files
               let model = compilation.GetSemanticModel(file)
               from name in file.GetRoot().DescendantNodes().OfType<SimpleNameSyntax>()
               let symbol = model.GetSymbolInfo(name).Symbol
               where symbol is not (null or INamespaceSymbol) && symbol.DeclaringSyntaxReferences.Length > 0
               select (file.FilePath, symbol.Name, StageOf(file), symbol.DeclaringSyntaxReferences.Min(place => StageOf(place.SyntaxTree))),
        ];
    }

    /// <summary>The first column of the table under the project's heading.</summary>
    private static List<string> DocumentedOrder(string project) =>
    [
        .. File.ReadLines(Checkout.PathOf("docs", "architecture.md")).SkipWhile(line => line != $"### {project}")
            .SkipWhile(line => !line.StartsWith("| `", StringComparison.Ordinal))
            .TakeWhile(line => line.StartsWith("| `", StringComparison.Ordinal)).Select(line => line.Split('`')[1]),
    ];

    private static string FolderOf(string path) =>
        path.Split(Path.DirectorySeparatorChar) is [string folder, _, ..] ? folder : path == EntryPoint ? EntryPoint : TopLevel;
}
