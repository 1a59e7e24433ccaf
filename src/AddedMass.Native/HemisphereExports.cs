using Shared = AddedMass.Native.SharedPlan<AddedMass.HemispherePlan>;

namespace AddedMass.Native;

/// <summary>Sampled loads on a fixed grid.</summary>
internal static unsafe class HemisphereExports
{
    [UnmanagedCallersOnly(EntryPoint = "addedmass_hemisphere_create")]
    public static int Create(FrequencyLimit limit, int maxDegree, int loadDegree, int loadOrder, nint* plan) => Guard(() => Handles.Create(plan, () =>
    {
        var made = new HemispherePlan(limit, maxDegree, loadDegree, loadOrder);
        return new Shared(made, made.MaxDegree, made.MaxOrder);
    }));

    [UnmanagedCallersOnly(EntryPoint = "addedmass_hemisphere_size")]
    public static int Size(nint plan, int* maxOrder, nuint* samples) => Guard(() =>
    {
        HemispherePlan own = Handles.Get<Shared>(plan).Plan;
        (One(maxOrder), One(samples)) = (own.MaxOrder, (nuint)own.SampleCount);
    });

    [UnmanagedCallersOnly(EntryPoint = "addedmass_hemisphere_points")]
    public static int Points(nint plan, double* points, nuint count) => Guard(() =>
    {
        HemispherePlan own = Handles.Get<Shared>(plan).Plan;
        Span<double> all = Array(points, count, 3 * own.SampleCount);
        own.GetPoints(all, all[(all.Length / 3)..], all[^(all.Length / 3)..]);
    });

    [UnmanagedCallersOnly(EntryPoint = "addedmass_hemisphere_added_mass")]
    public static int AddedMass(nint plan, double* samples, nuint count, Result* result, Options* options) => Guard(() =>
    {
        Shared shared = Handles.Get<Shared>(plan);
        using Shared.Loan loan = shared.Borrow(0);
        One(result) = Result.Of(shared.Plan.AddedMass(Array(samples, count), loan.Workspace, Options.Read(options)));
    });

    [UnmanagedCallersOnly(EntryPoint = "addedmass_hemisphere_solve")]
    public static int Solve(nint plan, double* samples, nuint sampleCount, double* coefficients, nuint count, Options* options) => Guard(() =>
    {
        Shared shared = Handles.Get<Shared>(plan);
        Span<double> table = Array(coefficients, count, shared.TableSize);
        using Shared.Loan loan = shared.Borrow(1);
        shared.Plan.Solve(Array(samples, sampleCount), loan.Sets[0], loan.Workspace, Options.Read(options));
        CoefficientTable.Write(loan.Sets, table, Options.Read(options));
    });
}
