using System.Reflection;
using System.Runtime.Loader;
using System.Text.Json;
using Hcf.Radio;

namespace Hcf.Rules;

/// <summary>A fault that the .NET host has found. Its text is complete.</summary>
internal sealed class RefusalException(string cause) : Exception(cause);

/// <summary>The assembly of a .NET rule. It finds its dependencies in its own folder, and shares those of hcf itself.</summary>
internal sealed class RuleAssembly(string folder, string file) : AssemblyLoadContext
{
    private readonly Dictionary<string, (string Parameters, object Rule)> _instances = [];

    private Type[] Classes => field ??= Array.FindAll(LoadFromAssemblyPath(Path.Combine(folder, file)).GetTypes(), IsRule);

    /// <summary>The parameters of a class are those of its constructor, in snake case.</summary>
    public Reply Describe(string name)
    {
        ParameterInfo[] parameters = ConstructorOf(name).GetParameters();
        return new() { Lists = [.. parameters.Select(NameOf)], Requires = [.. parameters.Where(each => !each.IsOptional).Select(NameOf)] };
    }

    /// <summary>The instance of a class. It is kept for as long as its parameters stay the same.</summary>
    public object InstanceOf(string name, string parameters)
    {
        if (!_instances.TryGetValue(name, out (string Parameters, object Rule) known) || known.Parameters != parameters)
        {
            ConstructorInfo constructor = ConstructorOf(name);
            var given = JsonElement.Parse(parameters);
            object?[] values = Array.ConvertAll(constructor.GetParameters(), parameter => ValueOf(parameter, given));
            known = (parameters, constructor.Invoke(BindingFlags.DoNotWrapExceptions, null, values, null));
            _instances[name] = known;
        }

        return known.Rule;
    }

    protected override Assembly? Load(AssemblyName assemblyName) =>
        Path.Combine(folder, $"{assemblyName.Name}.dll") is var path && File.Exists(path)
        && assemblyName.Name?.StartsWith("Hcf.", StringComparison.Ordinal) == false
            ? LoadFromAssemblyPath(path)
            : null;

    private static bool IsRule(Type type) =>
        !type.IsAbstract && type.GetInterfaces().Any(contract => contract.Assembly == typeof(IDrop).Assembly);

    private static string NameOf(ParameterInfo parameter) => JsonNamingPolicy.SnakeCaseLower.ConvertName(parameter.Name!);

    private static object? ValueOf(ParameterInfo parameter, JsonElement given)
    {
        string name = NameOf(parameter);
        try
        {
            return given.TryGetProperty(name, out JsonElement value) ? value.Deserialize(parameter.ParameterType)
                : parameter.IsOptional ? parameter.DefaultValue
                : throw new RefusalException($"its constructor lists {name}, which is not a parameter. Read it from the drop.");
        }
        catch (JsonException)
        {
            throw new RefusalException($"{name} is {given.GetProperty(name)}, but the constructor needs a {parameter.ParameterType.Name}.");
        }
    }

    private ConstructorInfo ConstructorOf(string name)
    {
        string plain = name.Replace("_", "", StringComparison.Ordinal);
        Type? type = Array.Find(Classes, each => each.FullName == name || each.Name == name)
            ?? Array.Find(Classes, each => each.Name.Equals(plain, StringComparison.OrdinalIgnoreCase));
        return type?.GetConstructors().MaxBy(constructor => constructor.GetParameters().Length) ?? throw new RefusalException(
            $"{file} has no class \"{name}\" with a rule's interface and a public constructor. It has "
            + $"{string.Join(", ", Classes.Select(each => each.Name).DefaultIfEmpty("none"))}. Name one with the key \"function\".");
    }
}
