using System.CommandLine;

namespace AddedMass.Cli;

internal sealed class GaussCommand : ToolCommand
{
    private const int Batch = 65_536;

    private readonly Argument<string> _size =
        new("N") { Description = Invariant($"The number of nodes, from 1 to {GaussLegendre.MaxSize}.") };

    public GaussCommand()
        : base("gauss", "A Gauss–Legendre rule on [−1, 1]; k = 1 is nearest +1.") => Add(_size);

    protected override void Run(Call call)
    {
        int size = Setting.ToInteger("N", call.Parsed.GetRequiredValue(_size), 1, GaussLegendre.MaxSize);
        double[] nodes = new double[Math.Min(Batch, size)], weights = new double[nodes.Length], angles = new double[nodes.Length];
        RowWriter rows = call.Rows("k", "theta", "node", "weight");
        for (int first = 0; first < size; first += Batch)
        {
            int count = Math.Min(Batch, size - first);
            GaussLegendre.ComputeRange(size, first, nodes.AsSpan(0, count), weights, angles, call.Execution());
            for (int i = 0; i < count; i++)
            {
                rows.Row(first + i + 1, angles[i], nodes[i], weights[i]);
            }

            call.Progress.Report((double)(first + count) / size);
        }
    }
}
