using System.Text;

namespace AddedMass.Verification.Tests;

internal static class Files
{
    public static IEnumerable<Line> Lines(byte[] bytes) => LineReader.Read(new MemoryStream(bytes), "sample");

    public static List<Line> Lines(string text) => [.. Lines(Encoding.UTF8.GetBytes(text))];

    public static SolverRun Parse(string text, string nemohInput = null) => Parse(Encoding.UTF8.GetBytes(text), nemohInput);

    public static SolverRun Parse(byte[] bytes, string nemohInput = null) =>
        SolverFile.Parse(bytes, "sample", () => NemohCal.Parse(Lines(nemohInput ?? SolverSamples.NemohInput()), "Nemoh.cal"));

    public static Comparison Compare(string text, double radius = 1) => new(Parse(text), new(radius));

    public static void Fails(string expected, Action action) =>
        Assert.Contains(expected, Assert.Throws<InputException>(action).Message, StringComparison.Ordinal);
}
