using System.Numerics;
using Shared = AddedMass.Native.SharedPlan<AddedMass.SpherePlan>;

namespace AddedMass.Native;

/// <summary>Transforms on the whole sphere.</summary>
internal static unsafe class SphereExports
{
    [UnmanagedCallersOnly(EntryPoint = "addedmass_sphere_create")]
    public static int Create(Grid* grid, int maxDegree, int maxOrder, nint* plan) => Guard(() => Handles.Create(plan, () =>
    {
        (int? degree, int? order) = (maxDegree == -1 ? null : maxDegree, maxOrder == -1 ? null : maxOrder);
        SpherePlan made = grid is null ? new(maxDegree, order ?? maxDegree)
            : grid->SynthesisOnly == 0 ? new(grid->ToGrid(), degree, order)
            : (order ?? maxDegree) == maxDegree ? SpherePlan.ForSynthesis(grid->ToGrid(), maxDegree)
            : throw Require.OutOfRange(nameof(maxOrder), maxOrder, "the degree in a plan for synthesis only");
        return new Shared(made, made.MaxDegree, made.MaxOrder);
    }));

    [UnmanagedCallersOnly(EntryPoint = "addedmass_sphere_size")]
    public static int Size(nint plan, int* maxDegree, int* maxOrder, int* rings, int* longitudes) => Guard(() =>
    {
        SpherePlan own = Handles.Get<Shared>(plan).Plan;
        (One(maxDegree), One(maxOrder), One(rings), One(longitudes)) = (own.MaxDegree, own.MaxOrder, own.Weights.Length, own.Longitudes.Length);
    });

    [UnmanagedCallersOnly(EntryPoint = "addedmass_sphere_grid")]
    public static int GetGrid(nint plan, double* colatitudes, double* weights, nuint rings, double* longitudes, nuint count) => Guard(() =>
    {
        SpherePlan own = Handles.Get<Shared>(plan).Plan;
        own.Colatitudes.CopyTo(Array(colatitudes, rings, own.Weights.Length));
        own.Weights.CopyTo(Array(weights, rings));
        own.Longitudes.CopyTo(Array(longitudes, count, own.Longitudes.Length));
    });

    [UnmanagedCallersOnly(EntryPoint = "addedmass_sphere_analyze")]
    public static int Analyze(nint plan, double* samples, nuint sampleCount, double* coefficients, nuint count, Options* options) => Guard(() =>
    {
        Shared shared = Handles.Get<Shared>(plan);
        int fields = Math.Max(1, (int)(Array(samples, sampleCount).Length / shared.Plan.SampleCount));
        Span<double> given = Array(samples, sampleCount, fields * shared.Plan.SampleCount),
            tables = Array(coefficients, count, fields * shared.TableSize);
        using Shared.Loan loan = shared.Borrow(fields);
        shared.Plan.AnalyzeBatch(given, loan.Sets, loan.Workspace, Options.Read(options));
        CoefficientTable.Write(loan.Sets, tables, Options.Read(options));
    });

    [UnmanagedCallersOnly(EntryPoint = "addedmass_sphere_synthesize")]
    public static int Synthesize(nint plan, double* coefficients, nuint count, double* samples, nuint sampleCount, Options* options) => Guard(() =>
    {
        Shared shared = Handles.Get<Shared>(plan);
        int fields = Math.Max(1, (int)(Array(coefficients, count).Length / shared.TableSize));
        Span<double> tables = Array(coefficients, count, fields * shared.TableSize),
            results = Array(samples, sampleCount, fields * shared.Plan.SampleCount);
        using Shared.Loan loan = shared.Borrow(fields);
        CoefficientTable.Read(tables, loan.Sets, Options.Read(options));
        shared.Plan.SynthesizeBatch(loan.Sets, results, loan.Workspace, Options.Read(options));
    });

    [UnmanagedCallersOnly(EntryPoint = "addedmass_sphere_gradient")]
    public static int Gradient(nint plan, double* coefficients, nuint count, double* samples, nuint sampleCount, Options* options) => Guard(() =>
    {
        Shared shared = Handles.Get<Shared>(plan);
        Span<double> table = Array(coefficients, count, shared.TableSize), both = Array(samples, sampleCount, 2 * shared.Plan.SampleCount);
        using Shared.Loan loan = shared.Borrow(1);
        CoefficientTable.Read(table, loan.Sets, Options.Read(options));
        shared.Plan.SynthesizeGradient(loan.Sets[0], both, both[(both.Length / 2)..], loan.Workspace, Options.Read(options));
    });

    [UnmanagedCallersOnly(EntryPoint = "addedmass_to_complex")]
    public static int ToComplex(int maxDegree, int maxOrder, double* coefficients, nuint count, double* pairs, nuint pairValues) => Guard(() =>
    {
        Span<double> table = Array(coefficients, count, 2 * (maxDegree + 1L) * (maxOrder + 1L));
        var set = new HarmonicCoefficients(maxDegree, 0, maxOrder);
        CoefficientTable.Read(table, [set], ExecutionOptions.SingleThreaded);
        set.CopyComplex(MemoryMarshal.Cast<double, Complex>(Array(pairs, pairValues, 2L * set.Length)));
    });

    [UnmanagedCallersOnly(EntryPoint = "addedmass_from_complex")]
    public static int FromComplex(int maxDegree, int maxOrder, double* pairs, nuint pairValues, double* coefficients, nuint count) => Guard(() =>
    {
        Span<double> table = Array(coefficients, count, 2 * (maxDegree + 1L) * (maxOrder + 1L));
        var set = new HarmonicCoefficients(maxDegree, 0, maxOrder);
        set.SetComplex(MemoryMarshal.Cast<double, Complex>(Array(pairs, pairValues, 2L * set.Length)));
        CoefficientTable.Write([set], table, ExecutionOptions.SingleThreaded);
    });

    internal readonly record struct Grid(int Kind, int Rings, int Longitudes, int SynthesisOnly, double FirstLongitude)
    {
        public SphereGrid ToGrid() => Require.InRange(Kind, 0, 3, "kind") switch
        {
            0 => SphereGrid.Gauss(Rings, Longitudes),
            3 => SphereGrid.DriscollHealy(Rings, Longitudes),
            _ => SphereGrid.Equiangular(Rings, Longitudes, poles: Kind == 1),
        } with
        { FirstLongitude = FirstLongitude };
    }
}
