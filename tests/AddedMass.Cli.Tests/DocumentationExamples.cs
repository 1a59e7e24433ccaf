using System.Text.RegularExpressions;

namespace AddedMass.Cli.Tests;

/// <summary>The manual's examples. Each C# block of the manual must stand in this file, and each addedmass line of it is run.</summary>
public partial class DocumentationExamples : ToolTest
{
    private static readonly string Manual = Path.Combine(AppContext.BaseDirectory, "manual");

    private static IEnumerable<string> Pages => Directory.GetFiles(Manual, "*.md").Select(File.ReadAllText);

    [Fact]
    public void EveryCodeBlockIsCompiledHere()
    {
        string source = Spaces().Replace(File.ReadAllText(Path.Combine(Manual, "DocumentationExamples.cs")), " ");
        string[] blocks = [.. Pages.SelectMany(page => CodeBlock().Matches(page)).Select(match => match.Groups[1].Value.Replace("using AddedMass;", "", StringComparison.Ordinal))];
        Assert.NotEmpty(blocks);
        Assert.All(blocks, block => Assert.Contains(Spaces().Replace(block, " ").Trim(), source, StringComparison.Ordinal));
    }

    [Fact]
    public void EveryCommandLineRuns()
    {
        Write("points.csv", "x,y,z\n0.6,0,-0.8\n");
        Write("sphere.1", SolverSamples.Wamit());
        Write("nemoh/Nemoh.cal", SolverSamples.NemohInput());
        Write("nemoh/Results/RadiationCoefficients.tec", SolverSamples.NemohResults());
        Array.ForEach([("results", 0), ("coarse", 4e-3), ("medium", 1e-3), ("fine", 2.5e-4)], mesh => Write(mesh.Item1 + ".csv", SolverSamples.Table(mesh.Item2)));
        string[] lines = [.. Pages.SelectMany(page => CommandLine().Matches(page)).Select(match => match.Groups[1].Value.Trim().Replace("\"", "", StringComparison.Ordinal))];
        Assert.NotEmpty(lines);
        Assert.All(lines, line => Assert.Equal(0, Run(FileName().Replace(line, "~/$0")).ExitCode));
    }

    [Fact]
    public void FirstSteps()
    {
        double heave = Hemisphere.AddedMass(Mode.Heave, FrequencyLimit.Low).Value; // 0.8309513204697644

        var load = new FunctionLoad((x, y, z) => Math.Exp(x + z / 2));
        AddedMassResult result = Hemisphere.AddedMass(load, FrequencyLimit.High);  // with .ErrorEstimate
        double kilograms = result.InKilograms(radius: 2, density: 1025).Value;

        double damping = Waves.Solve(ka: 1).Heave.Damping;                         // 0.24839797002…

        Near.Equal(0.8309513204697644, heave, 5e-15);
        Near.Equal([1.1830656398644, 0.248397970027], [kilograms / (1025 * 16 * Math.PI / 3), damping], 1e-11);
    }

    [Fact]
    public void RulesAndRecurrences()
    {
        double[] nodes = new double[64], weights = new double[64], angles = new double[64];
        GaussLegendre.Compute(nodes, weights, angles);

        double[] table = new double[(20 - 3 + 1) * angles.Length]; // degrees 3 to 20, a row for each
        AssociatedLegendre.Table(maxDegree: 20, order: 3, angles, table);

        double[] sums = new double[LegendreProjection.Count(20, 3, Parity.Even)];
        LegendreProjection.Project(20, 3, Parity.Even, nodes, weights, table.AsSpan(0, 64), sums); // 4, 0, 0, …

        Near.Equal([4, .. new double[8]], sums, 1e-14);
    }

    [Fact]
    public void TheWholeSphere()
    {
        var plan = new SpherePlan(maxDegree: 63);
        var flux = new HarmonicCoefficients(maxDegree: 63);
        plan.Analyze(new FunctionLoad((x, y, z) => z), flux);
        HarmonicCoefficients solution = ExteriorProblem.SolveNeumann(flux);

        double[] potential = new double[1], u = new double[1], v = new double[1], w = new double[1];
        ExteriorProblem.Evaluate(solution, [0], [0], [2], potential, u, v, w); // −1/8

        Near.Equal(-0.125, potential[0], 1e-15);
    }

    [Fact]
    public void LoadsAndFields()
    {
        Polynomial load = Polynomial.X * Polynomial.Z + 0.5;
        var exact = new SeriesOptions { Method = SeriesMethod.Exact };
        AddedMassResult[,] matrix = Hemisphere.Matrix([Mode.Surge, load], FrequencyLimit.Low, exact);

        var field = new FlowField(Mode.Heave, FrequencyLimit.Low);
        double[] potential = new double[1], u = new double[1], v = new double[1], w = new double[1];
        int unresolved = field.Evaluate([0.6], [0], [-0.8], potential, u, v, w);

        Near.Equal([-0.1875, 0.5997746134589, 0], [matrix[0, 1].Value, potential[0], unresolved], 1e-12);
    }

    [Fact]
    public void AHotLoop()
    {
        var plan = new HemispherePlan(FrequencyLimit.Low, maxDegree: 256, loadDegree: 1);
        Workspace workspace = plan.CreateWorkspace();
        double[] x = new double[plan.SampleCount], y = new double[x.Length], z = new double[x.Length];
        double[] samples = new double[x.Length], masses = new double[100];
        plan.GetPoints(x, y, z);

        for (int step = 0; step < masses.Length; step++)
        {
            for (int i = 0; i < samples.Length; i++)
            {
                samples[i] = z[i] + 0.01 * step * x[i];
            }

            masses[step] = plan.AddedMass(samples, workspace, ExecutionOptions.SingleThreaded).Value;
        }

        Near.Equal(0.8309513204697644 + (0.5 * 0.99 * 0.99), masses[^1], 1e-14);
    }

    [GeneratedRegex("(?s)```csharp\n(.*?)```")]
    private static partial Regex CodeBlock();

    [GeneratedRegex("(?m)^addedmass ([^#\n]+)")]
    private static partial Regex CommandLine();

    [GeneratedRegex(@"\b(?:[a-z]+\.(?:csv|svg|1)|nemoh)\b")]
    private static partial Regex FileName();

    [GeneratedRegex(@"\s+")]
    private static partial Regex Spaces();
}
