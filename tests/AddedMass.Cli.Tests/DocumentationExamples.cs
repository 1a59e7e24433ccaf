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
        Array.ForEach([("results", 0), ("coarse", 4e-3), ("medium", 1e-3), ("fine", 2.5e-4)], mesh => Write(mesh.Item1 + ".csv", SolverSamples.Table(mesh.Item2)));
        string[] lines = [.. Pages.SelectMany(page => CommandLine().Matches(page)).Select(match => match.Groups[1].Value.Trim().Replace("\"", "", StringComparison.Ordinal))];
        Assert.NotEmpty(lines);
        Assert.All(lines.Distinct().OrderBy(line => !line.StartsWith("mesh", StringComparison.Ordinal)), line =>
        {
            Assert.Equal(0, Run(FileName().Replace(line, "~/$0")).ExitCode);

            // What the solver would write into the case.
            if (line.EndsWith("--output case", StringComparison.Ordinal))
            {
                Write("case/Output/Wamit_format/Buoy.1", SolverSamples.Wamit());
            }
        });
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

        var point = new LegendrePlan(maxDegree: 64); // all n and m at one point, at n(n + 1)/2 + m
        double[] values = new double[point.Count];
        point.EvaluateAtCosine(0.5, values);
        double one = AssociatedLegendre.ValueAtCosine(degree: 2, order: 1, cosine: 0.5);

        Near.Equal([4, .. new double[8]], sums, 1e-14);
        Near.Equal([Math.Sqrt(45) / 4, Math.Sqrt(45) / 4], [one, values[4]], 1e-15);
    }

    [Fact]
    public void TheWholeSphere()
    {
        var plan = new SpherePlan(maxDegree: 63);
        var flux = new HarmonicCoefficients(maxDegree: 63);
        plan.Analyze(new FunctionLoad((x, y, z) => z), flux);
        HarmonicCoefficients solution = ExteriorProblem.SolveNeumann(flux);

        double[] potential = new double[1];
        ExteriorProblem.Evaluate(solution, [0], [0], [2], potential); // −1/8; the velocity is optional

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
    public void BreaksAndFarDegrees()
    {
        var band = new PiecewiseLoad(new FunctionLoad((x, y, z) => z < -0.495 && z > -0.505 ? 1 : 0), breaks: [-0.495, -0.505]);
        AddedMassResult result = Hemisphere.AddedMass(band, FrequencyLimit.Low);

        var series = new PotentialSeries(new FunctionLoad((x, y, z) => Math.Exp(z)), FrequencyLimit.Low, degree: 1_000_000_000);
        double[] window = new double[100];
        series.Fill(order: 0, firstDegree: 1_000_000, window);
        double[] bounds = new double[100];
        series.FillErrorEstimates(order: 0, firstDegree: 1_000_000, bounds);

        Near.Equal([1, 1], [result.Value / 7.598947005e-4, window[0] / -1.1283769103e-18], 1e-8);
    }

    [Fact]
    public void FiniteDepth()
    {
        WaveResponse shallow = Waves.SolveAtDepth(ka: 1, depth: 2);

        var plan = new WavePlan(minKa: 0.5, maxKa: 4, depth: 2); // lookups allocate nothing, singly or on spans
        double mass = plan.Evaluate(1).Heave.AddedMass;

        var potential = new System.Numerics.Complex[1];
        new WaveField(Mode.Heave, ka: 1, depth: 2).Evaluate([1.2], [0], [0], potential);

        var sea = new Sea(ka: 1, depth: 2);
        WaveCoefficients entry = sea.Matrix([Mode.Surge, Polynomial.X * Polynomial.Z], heading: 30)[0, 1];
        double drift = sea.Motion().DriftFloating, decay = new Transient(depth: 2).Evaluate(time: 3).HeaveDecay;

        Near.Equal(0.571306216001, drift, 1e-9);
        Assert.True(entry.Damping < 0 && decay < 0);

        Near.Equal([0.422974625616, 0.422974625616, 0.022239975792], [shallow.Heave.AddedMass, mass, potential[0].Real], 1e-11);
    }

    [Fact]
    public void YourOwnGrid()
    {
        var plan = new SpherePlan(SphereGrid.Equiangular(rings: 73, longitudes: 144, poles: true)); // degree 36
        var dipole = new HarmonicCoefficients(maxDegree: 1);
        dipole.SetOrder(0, Normalization.Schmidt, cosine: [0, 1], sine: [0, 0]);

        double[] south = new double[plan.SampleCount], east = new double[south.Length], both = new double[2 * south.Length];
        plan.SynthesizeGradient(dipole, south, east);
        plan.SynthesizeBatch([dipole, dipole], both);

        Near.Equal([36, -1, 1, -1], [plan.MaxDegree, south[36 * 144], both[0], both[^1]], 1e-14);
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

    [GeneratedRegex(@"\b(?:[a-z]+\.(?:csv|svg|gdf|1)|case)\b")]
    private static partial Regex FileName();

    [GeneratedRegex(@"\s+")]
    private static partial Regex Spaces();
}
