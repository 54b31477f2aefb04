namespace Hcf.Radio;

/// <summary>An entry of a <see cref="Catalogue{T}"/>.</summary>
internal interface IModel
{
    /// <summary>The name by which a study chooses the model.</summary>
    string Name { get; }

    /// <summary>The numbers that configure the model. Each becomes a study key.</summary>
    IReadOnlyList<Parameter> Parameters { get; }
}

/// <summary>A model that is one object for all cases and workers. It must therefore keep no state.</summary>
internal abstract class Model(string name, params Parameter[] parameters) : IModel
{
    public string Name => name;

    public IReadOnlyList<Parameter> Parameters => parameters;

    public override string ToString() => name;
}
