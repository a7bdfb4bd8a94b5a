namespace Residua.Tests.Methods.InteriorPoint;

/// <summary>Textbook models in the plane, with free variables x and y.</summary>
internal sealed class Shapes
{
    public Shapes()
    {
        X = Builder.AddVariable("x", double.NegativeInfinity);
        Y = Builder.AddVariable("y", double.NegativeInfinity);
    }

    public ModelBuilder Builder { get; } = new();

    public Variable X { get; }

    public Variable Y { get; }

    /// <summary>Adds the disc of radius 1 around a centre, multiplied through by a factor.</summary>
    public Shapes Disc(string name, double x, double y, double factor = 1)
    {
        Builder.AddConstraint(name, factor * (((X - x) * (X - x)) + ((Y - y) * (Y - y))) <= factor);
        return this;
    }

    public CorrectionResult Minimize(Expression objective, Norm norm, params Rule[] rules)
    {
        Builder.Minimize(objective);
        var options = new CorrectionOptions { Norm = norm, Stage = Stage.Normal, Rules = rules };
        return new Corrector(Builder.Build(), options).Correct();
    }
}
