using System.Text;

namespace AddedMass.Cli.Tests;

/// <summary>Runs as solvers leave them, and text that nobody meant.</summary>
public class VerifyInputTests : ToolTest
{
    private static readonly string[] Tokens =
        ["", "0", "-1", "1e999", "nan", "inf", "(", ")", ",", ":", "=", "^", "*", "x", "sin(", "\"", "\n", " ", "99999999999", "é", "\u001B",
            "..", "/"];

    [Theory]
    [InlineData(1)]
    [InlineData(2)]
    [InlineData(3)]
    [InlineData(4)]
    public void AWamitFolderIsReadAsItsListOfFilesSays(int unit)
    {
        WriteWamit(unit);
        Outcome outcome = Run("verify ~/wamit --tolerance 1e-5");
        Assert.Equal(0, outcome.ExitCode);
        Assert.Contains("radius 2 m (from the mesh)", outcome.Output, StringComparison.Ordinal);

        Write("wamit/sphere(1).gdf", "\0");
        Assert.Matches(@"--radius is required.*sphere\(1\)\.gdf, line 1", Run("verify ~/wamit").Error);
        Assert.Equal(0, Run("verify ~/wamit --radius 2 --gravity 9.80665 --tolerance 1e-5").ExitCode);
    }

    [Fact]
    public void AGateDoesNotTurnOnAGuess()
    {
        // Capytaine's own density of 1000, a mesh that is 2.5% too heavy, six forces and one motion.
        WaveCoefficients heave = Waves.Solve(1 / 9.81).Heave;
        double mass = 1025 * SolverSamples.Volume;
        Write("case/RadiationCoefficients.tec", Text($"...\n...\nHeave\n 1 0 0 0 0 {mass * heave.AddedMass} {mass * heave.Damping} 0 0 0 0 0 0\n"));
        Outcome guessed = Run("verify ~/case --radius 1 --tolerance 0.015");
        Assert.Equal(1, guessed.ExitCode);
        Assert.Matches(@"(?s)density 1000 kg/m³ \(assumed\).*FAIL: the outcome turns on the density.*give --density", guessed.Output);
        Assert.Equal(0, Run("verify ~/case --radius 1 --tolerance 0.015 --density 1025").ExitCode);
        Assert.Equal(0, Run("verify ~/case --radius 1 --tolerance 0.03").ExitCode);
    }

    [Fact]
    public void NamedModesAreComparedOnceTheyHaveAMeaning()
    {
        WaveMatrix exact = new Sea(0.7).Matrix([Mode.Heave, new FunctionLoad((_, _, _) => 1)]);
        string[] rows = [.. from i in (int[])[0, 1] from j in (int[])[0, 1]
            select Text($"0.7 {7 + i} {7 + j} {SolverSamples.Volume * exact[i, j].AddedMass} {SolverSamples.Volume * exact[i, j].Damping}\n")];
        Write("own.1", string.Concat(rows));
        string force = Text($"0 0 {exact[1, 1].ExcitingForce.Real} {exact[1, 1].ExcitingForce.Imaginary}");
        Write("own.3", $"0 0 8 nan nan nan nan\n0.7 0 8 {force}\n");
        const string Line = "verify ~/own.1 --radius 1 --frequency-unit ka --forces --tolerance 1e-9";
        Assert.Contains("needs --mode NAME=LOAD: '7', '8'", Run(Line).Error, StringComparison.Ordinal);
        Assert.Equal(0, Run(Line + " --mode 7=heave --mode 8=1 --plot ~/own.svg").ExitCode);
        Assert.Contains("no cause found", Run(Line + " --mode 7=heave --mode 8=2").Output, StringComparison.Ordinal);
        Assert.Contains("need a meaning are: '7', '8'", Run(Line + " --mode 9=x").Error, StringComparison.Ordinal);
    }

    [Fact]
    public void CapytaineGetsItsLidApart()
    {
        Assert.Equal(0, Run("mesh --for capytaine --panels 16 --radius 2 --lid --depth 5 --omega 1,inf --output ~/case").ExitCode);
        Assert.All(["hull", "lid"], name => Assert.Equal("16", Read($"case/{name}.gdf").Split('\n')[3]));
        Assert.All(
            ["lid_mesh=lid", "\"omega\": [1, np.inf]", "\"water_depth\": [5]", "sphere_radius=2"],
            expected => Assert.Contains(expected, Read("case/solve.py"), StringComparison.Ordinal));
        Assert.Contains("--for capytaine", Run("mesh --for wamit --panels 16 --radius 2 --lid --output ~/a.gdf").Error, StringComparison.Ordinal);
    }

    [Fact]
    public void AControlCharacterInANameDoesNotReachTheTerminal()
    {
        Write("a\u001B[2J\u009B.csv", SolverSamples.Table(0.02));
        Write("b.csv", SolverSamples.Table(0.01));
        Outcome outcome = Run("verify ~/a\u001B[2J\u009B.csv ~/b.csv --radius 1 --panels 1,2 --format csv");
        Assert.Contains("a [2J .csv", outcome.Output, StringComparison.Ordinal);
        Assert.DoesNotContain(outcome.Output + outcome.Error, character => char.IsControl(character) && character != '\n');
    }

    [Property(MaxTest = 150, EndSize = 1_000_000)]
    public void MutatedFilesOfAFolderAreReadOrRefused(int seed)
    {
        var random = new Random(seed);
        string solver = ((string[])["wamit", "hams", "nemoh"])[random.Next(3)], folder = Path.Combine(Folder, solver);
        if (solver == "wamit")
        {
            WriteWamit(2);
        }
        else
        {
            Run($"mesh --for {solver} --panels 4 --radius 1 --output ~/{solver}");
            Write(solver == "hams" ? "hams/Output/Wamit_format/a.1" : "nemoh/results/RadiationCoefficients.tec",
                solver == "hams" ? "3 3 3 1 1\n" : "...\nHeave\n1 0 0 0 0 1 1 0 0 0 0 0 0\n");
        }

        string[] files = [.. Directory.GetFiles(folder, "*", SearchOption.AllDirectories).Order(StringComparer.Ordinal)];
        string file = files[random.Next(files.Length)];
        File.WriteAllText(file, Mutate(File.ReadAllText(file), random));
        Outcome outcome = Run($"verify ~/{solver}{(solver == "wamit" ? " --forces" : "")}");
        Directory.Delete(folder, recursive: true);
        Assert.Matches(outcome.ExitCode == 0 ? "^$" : $"^error: .*({solver}|the depth)", outcome.Error);
    }

    [Property(MaxTest = 400, EndSize = 1_000_000)]
    public void MutatedFormulasListsAndTablesAreReadOrRefused(int seed)
    {
        var random = new Random(seed);
        string formula = Mutate("max(x, -y^2) * exp(2.5e-1*z) + abs(x)/(3 - z)", random), list = Mutate("0.5:2:0.25,3,inf", random);
        Assert.All(
            [Record.Exception(() => FormulaParser.Parse(formula)), Record.Exception(() => NumberList.Parse("--ka", list))],
            error => Assert.True(error is null or Verification.InputException, $"{formula} or {list}: {error}"));
        Outcome outcome = Run("field --mode surge --limit low --points -", Mutate("x;y;z;note\n1,5;0;-1;\"a;b\"\n2;0;0;c\n", random));
        Assert.Matches(outcome.ExitCode == 0 ? "^$" : "^error: .*standard input", outcome.Error);
    }

    private static string Text(FormattableString text) => FormattableString.Invariant(text);

    private static string Mutate(string text, Random random)
    {
        var mutated = new StringBuilder(text);
        for (int edits = random.Next(1, 4); edits > 0; edits--)
        {
            int at = random.Next(mutated.Length + 1);
            mutated.Remove(at, random.Next(Math.Min(6, mutated.Length - at + 1))).Insert(at, Tokens[random.Next(Tokens.Length)]);
        }

        return mutated.ToString();
    }

    /// <summary>Radius 2 and depth 3. The file that fnames.wam does not list has another unit.</summary>
    private void WriteWamit(int unit)
    {
        WaveCoefficients heave = Waves.SolveAtDepth(0.4, 1.5).Heave;
        double omega = Math.Sqrt(0.4 * 9.80665 / 2), column = ((double[])[2 * Math.PI / omega, omega, 0.2, Waves.Wavenumber(0.4, 1.5) / 2])[unit - 1];
        Write("wamit/run.1", Text($"{column} 3 3 {8 * SolverSamples.Volume * heave.AddedMass} {8 * SolverSamples.Volume * heave.Damping}\n"));
        Write("wamit/run.3", Text($"{column} 0 3 1 0 1 0\n"));
        Write("wamit/run.pot", "title\n3\n1 1\n1\n1\n1\n0\n1\n./sphere(1).gdf\n0 0 0 0\n");
        Write("wamit/fnames.wam", "run.pot\nused.cfg\n");
        Write("wamit/used.cfg", Text($"IPEROUT={unit}\n"));
        Write("wamit/run.cfg", Text($"IPEROUT={5 - unit}\n"));
        Run("mesh --for wamit --panels 4 --radius 2 --output ~/wamit/sphere(1).gdf");
    }
}
