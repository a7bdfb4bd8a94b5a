using Residua.Algebra;

namespace Residua.Modeling.Building;

/// <summary>An expression multiplied out: a constant, linear terms and quadratic terms.</summary>
internal sealed class Polynomial
{
    public Polynomial(double constant = 0) => Constant = constant;

    /// <summary>
    /// Passes weights down from the root, the deepest node first, so that a node that is used many times, as in
    /// <c>stock += 0.1 * stock</c>, is still visited once.
    /// </summary>
    public Polynomial(Expression expression, ModelBuilder owner)
    {
        var weights = new Dictionary<Expression, double> { [expression] = 1 };
        var waiting = new PriorityQueue<Expression, int>();
        waiting.Enqueue(expression, 0);
        while (waiting.TryDequeue(out Expression? node, out _))
        {
            double weight = weights[node];
            if (node is Variable variable)
            {
                Linear.Add(variable.Owner == owner
                    ? (variable.Index, weight)
                    : throw new InputException($"the variable {Printable.Quote(variable.Name)} belongs to another builder"));
            }
            else if (node.Left is null)
            {
                Constant += weight * node.Factor;
            }
            else if (node.IsProduct)
            {
                AddProduct(weight, new Polynomial(node.Left, owner), new Polynomial(node.Right!, owner));
            }
            else
            {
                Pass(node.Left, weight * node.Factor);
                Pass(node.Right, weight * node.Factor);
            }
        }

        void Pass(Expression? operand, double weight)
        {
            if (operand is not null && weights.TryAdd(operand, weight))
            {
                waiting.Enqueue(operand, -operand.Depth);
            }
            else if (operand is not null)
            {
                weights[operand] += weight;
            }
        }
    }

    public double Constant { get; private set; }

    /// <summary>Terms in the same variable add up.</summary>
    public List<(int Column, double Coefficient)> Linear { get; } = [];

    public List<(int First, int Second, double Coefficient)> Quadratic { get; } = [];

    public bool IsFinite =>
        double.IsFinite(Constant) && Linear.TrueForAll(term => double.IsFinite(term.Coefficient))
        && Quadratic.TrueForAll(term => double.IsFinite(term.Coefficient));

    public Hessian? ToHessian() => Quadratic.Count == 0 ? null : Hessian.OfTerms(Quadratic);

    private void AddProduct(double weight, Polynomial left, Polynomial right)
    {
        Constant += weight * left.Constant * right.Constant;
        foreach ((int column, double coefficient) in right.Linear)
        {
            Linear.Add((column, weight * left.Constant * coefficient));
        }
        foreach ((int first, double coefficient) in left.Linear)
        {
            Linear.Add((first, weight * coefficient * right.Constant));
            foreach ((int second, double other) in right.Linear)
            {
                Quadratic.Add((first, second, weight * coefficient * other));
            }
        }
    }
}
