using System.Collections.Concurrent;

namespace AddedMass.Native;

/// <summary>A plan that threads share. Each call borrows a workspace and sets of coefficients, which the plan keeps for later calls.</summary>
internal sealed class SharedPlan<TPlan>(TPlan plan, int maxDegree, int maxOrder)
{
    private readonly ConcurrentQueue<Loan> _idle = new();

    public TPlan Plan => plan;

    /// <summary>The doubles in c[2][N + 1][M + 1].</summary>
    public long TableSize => 2L * (maxDegree + 1) * (maxOrder + 1);

    public Loan Borrow(int fields)
    {
        Loan loan = _idle.TryDequeue(out Loan? idle) ? idle : new(_idle);
        while (loan.Kept.Count < fields)
        {
            loan.Kept.Add(new(maxDegree, 0, maxOrder));
        }

        loan.Sets = loan.Sets.Length == fields ? loan.Sets : [.. loan.Kept.Take(fields)];
        return loan;
    }

    internal sealed class Loan(ConcurrentQueue<Loan> home) : IDisposable
    {
        public Workspace Workspace { get; } = new();

        public List<HarmonicCoefficients> Kept { get; } = [];

        public HarmonicCoefficients[] Sets { get; set; } = [];

        public void Dispose() => home.Enqueue(this);
    }
}
