namespace AddedMass.Cli.Tests;

public class MeshCommandTests : ToolTest
{
    [Fact]
    public void AHamsFolderNeedsNoOptionToVerify()
    {
        Assert.Equal(0, Run("mesh --for hams --panels 90 --radius 3 --depth 6 --center 0,0,-1.2 --lid --ka 0,1,2 --output ~/new/case").ExitCode);
        Assert.Contains("run the solver", Run("verify ~/new/case").Error, StringComparison.Ordinal);
        Assert.All(["Hams", "Hydrostar", "Wamit"], name => Assert.True(Directory.Exists($"{Folder}/new/case/Output/{name}_format")));

        // HAMS writes deep-water limit rows at any depth.
        string[] Rows(double depth) => SolverSamples.Wamit(radius: 3, below: 1.2, depth: depth).Split('\n');
        Write("new/case/Output/Wamit_format/Buoy.1", string.Join('\n', [.. Rows(double.PositiveInfinity)[1..13], .. Rows(2)[13..]]));
        Shows("verify ~/new/case --tolerance 1e-5", "radius 3 m (from the mesh)",
            "depth 6 m (from the file)", "limit rows hold deep-water values", "PASS");
    }

    [Fact]
    public void ANemohFolderGivesItsRadiusAndCountsOnlyTheWholeHull()
    {
        foreach ((string name, string options) in ((string, string)[])[("coarse", "--panels 100 --lid"), ("half", "--panels 400")])
        {
            Directory.CreateDirectory($"{Folder}/{name}");
            Assert.Equal(0, Run($"mesh --for nemoh {options} --radius 5 --period 2:6:1 --output ~/{name}").ExitCode);
            Assert.Contains("\n3 5 6 2 !", Read(name + "/Nemoh.cal").ReplaceLineEndings("\n"), StringComparison.Ordinal);
            Write(name + "/Nemoh.cal", SolverSamples.NemohInput(panels: name == "half" ? 400 : 200));
            Write(name + "/results/RadiationCoefficients.tec", SolverSamples.NemohResults());
            Write(name + "/Results/notes.txt", "");
        }

        Write("half/hemisphere.dat", "2 1" + Read("half/hemisphere.dat")[3..]);
        Shows("verify ~/coarse ~/half --tolerance 1e-5", "radius 5 m (from the mesh)", "100 panels  800 panels", "PASS");
    }

    [Fact]
    public void AWamitFolderIsReadWithItsInput()
    {
        Assert.Equal(0, Run("mesh --for wamit --panels 16 --radius 2 --lid --output ~/ball.gdf").ExitCode);
        Assert.Equal(4 + (4 * 32), Read("ball.gdf").Count(character => character == '\n'));
        Write("run.1", SolverSamples.Wamit(radius: 2, depth: 3));
        Write("run.pot", "title\n6. HBOT\n1 1\n1\n2.\n1\n0.\n1 NBODY\nball.gdf\n0. 0. 0. 0.\n1 1 1 1 1 1\n");
        Write("queue.out", "a log\n");
        Shows("verify ~ --tolerance 1e-5", "radius 2 m (from the mesh)", "depth 6 m (from the file)", "PASS");
        Assert.Contains("--radius is required", Run("verify ~/run.1").Error, StringComparison.Ordinal);
    }

    [Fact]
    public void AnStlFileHasAFacetForEachPanel() =>
        Assert.Equal(36, Run("mesh --for stl --panels 40 --radius 1 --output -").Output.Split("endfacet").Length - 1);

    [Theory]
    [InlineData("--for hams --output ~", "a folder that is not empty")]
    [InlineData("--for nemoh --output ~/kept", "it is a file")]
    [InlineData("--for nemoh --output ~/new --ka 0,1", "Nemoh has no limits")]
    [InlineData("--for hams --output ~/new --depth 1", "at least 1.1 radii")]
    [InlineData("--for hams --output ~/new --gravity 9.81", "built in")]
    [InlineData("--for stl --output ~/kept --depth 3", "--depth does not apply")]
    public void ARefusedMeshWritesNothing(string options, string expected)
    {
        Write("kept", "text");
        Outcome outcome = Run("mesh --panels 100 --radius 1 " + options);
        Assert.Equal((2, "text"), (outcome.ExitCode, Read("kept")));
        Assert.Contains(expected, outcome.Error, StringComparison.Ordinal);
        Assert.Single(Directory.GetFileSystemEntries(Folder));
    }

    [Fact]
    public void AFolderThatFailsHalfwayLeavesNothing()
    {
        IEnumerable<string> failing = Enumerable.Range(0, 2).Select(i => i == 0 ? "line" : throw new IOException("the disk is full"));
        Assert.Throws<InputException>(() => OutputFolder.Write(Folder + "/a/b", [new("first", ["line"]), new("second", failing)]));
        Assert.Empty(Directory.GetFileSystemEntries(Folder));
    }

    private void Shows(string line, params string[] phrases)
    {
        Outcome outcome = Run(line);
        Assert.All(phrases, phrase => Assert.Contains(phrase, outcome.Output + outcome.Error, StringComparison.Ordinal));
    }
}
