using System.Text;

namespace AddedMass.Verification.Tests;

public class TableReaderTests
{
    private static readonly double?[] Expected = [0.6, 0, -0.8, 1.5, -2, -1e-3];

    [Theory]
    [InlineData("0.6,0,-0.8\n1.5,-2,-0.001")]
    [InlineData("x,y,z\r\n0.6,0,-0.8\r\n1.5,-2,-1e-3\r\n")]
    [InlineData("X;Y;Z\r0,6;0;-0,8\r1,5;-2;-1,0E-03\r")]
    [InlineData("0,6;0;-0,8\n1,5;-2;-0,001\n")]
    [InlineData("0,6 0 -0,8\n1,5 -2 -0,001\n")]
    [InlineData("0,6\t0\t-0,8\n1,5\t\t-2\t-0,001\n")]
    [InlineData("  .6   0.  -.8\n +1.5D+00 \t−2  -1.0-003 # deep\n")]
    [InlineData("0.6, 0, -0.8,\n1.5,\t-2,\t-0.001,\n")]
    [InlineData("z, id, X, note, y\n-0.8, 1, 0.6, \"a, b\", 0\n-0.001, 2, 1.5, probe #3, -2\n")]
    [InlineData("Probes for run 7, 2026\n\n# made by a script\nx,y,z\n\n0.6,0,-0.8\n,,\n% halfway\n1.5,-2,-0.001\n\n")]
    [InlineData("My three points\n0.6 0 -0.8\n1.5 -2 -0.001\n")]
    [InlineData("Probes;;\n0,6;0;-0,8\n1,5;-2;-0,001\n")]
    [InlineData("# z y x\n-0.8 0 0.6\n-0.001 -2 1.5\n")]
    [InlineData("# points as x y z in radii\n0.6,0,-0.8\n1.5,-2,-0.001\n")]
    [InlineData("y (m)  x (m)  z [m]\n0 0.6 -0.8\n-2 1.5 -0.001\n")]
    [InlineData("sep=;\n\"x\";\"y\";\"z\"\n[m];[m];[m]\n\"0,6\";\"0\";\"-0,8\"\n\"1,5\";\"-2\";\"-0,001\"\n")]
    [InlineData("x,y,z\n\"0,6\",0,\"-0,8\"\nx,y,z\n\"1,5\",-2,\"-0,001\"\n")]
    [InlineData(",x,y,z,note\n0,0.6,0,-0.8,\"two\nlines \"\"here\"\"\"\n1,1.5,-2,-0.001\n")]
    [InlineData("name\tx\ty\tz\nfirst probe\t0.6\t0\t-0.8\n\t1.5\t-2\t-0.001\n")]
    [InlineData("p,\"Points:0\",\"Points:1\",z/R\n7,0.6,0,-0.8\n7,1.5,-2,-0.001\n")]
    [InlineData("name\tx\ty\tz\tnote\nprobe 1\t0.6\t0\t-0.8\t\nprobe 2\t1.5\t-2\t-0.001\n")]
    [InlineData("run\tx\ty\tz\tnote\n7 1\t0.6\t0\t-0.8\t\n7 2\t1.5\t-2\t-0.001\t\n")]
    [InlineData("a,0.6,0,-0.8\nb,1.5,-2,-0.001\n")]
    [InlineData("| x | y | z |\n|---|---|---|\n| 0.6 | 0 | -0.8 |\n| 1.5 | -2 | -0.001 |\n")]
    public void EveryWayOfSavingGivesTheSamePoints(string text) => Assert.Equal(Expected, Read(Encoding.UTF8.GetBytes(text)));

    [Theory]
    [InlineData("utf-8", true)]
    [InlineData("utf-16", true)]
    [InlineData("utf-16", false)]
    [InlineData("utf-16BE", true)]
    [InlineData("utf-16BE", false)]
    [InlineData("utf-32", true)]
    [InlineData("iso-8859-1", false)]
    public void EveryEncodingGivesTheSamePoints(string name, bool mark)
    {
        var encoding = Encoding.GetEncoding(name);
        Assert.Equal(
            Expected,
            Read([.. mark ? encoding.GetPreamble() : [], .. encoding.GetBytes("z,x,y,côté\r\n-0.8,0.6,0,é\r\n-0.001,1.5,-2,ü\r\n")]));
    }

    [Theory]
    [InlineData("", "sample is empty")]
    [InlineData("x,y,z\n", "line 1: the header has no rows")]
    [InlineData("x,y,z\n1,2,3\n1,two,3\n", "line 3: y is 'two'")]
    [InlineData("x,y,z\n#DIV/0!,2,3\n1,2,3\n", "line 2: x is '#DIV/0!'")]
    [InlineData("1;2;3\n#####;2;3\n", "line 2: x is '#####'")]
    [InlineData("1,abc,3\n1,2,3\n", "line 1: y is 'abc'")]
    [InlineData("1,O,l\n1,2,3\n", "line 1: '1,O,l' is neither")]
    [InlineData("x,y,depth\n1,2,3\n", "line 1: 'x,y,depth' is neither")]
    [InlineData("x,y,z,X\n1,2,3,4\n", "line 1: two columns are named x")]
    [InlineData("1 2 3\n1 2\n", "line 2: '1 2' has 2 values")]
    [InlineData("1 2\n1 2 3\n", "line 1: the row has 2 numbers")]
    [InlineData("1,0.6,0,-0.8\n", "line 1: the row has 4 numbers and no header")]
    [InlineData("x,y,z\n0,6,0,-0,8\n", "decimal commas need semicolons")]
    [InlineData("x;y;z\n0.5;0;1\n1,234;0;1\n", "line 3: x is '1,234', but line 2 has '.'")]
    [InlineData("x;y;z\n1.234,5;0;1\n", "thousands separator")]
    [InlineData("# the order is z y x\n1 2 3\n", "line 1: this comment names the columns")]
    [InlineData("x,y,z\n1,2,\"3\n", "line 2: a quotation mark is never closed")]
    [InlineData("1,2,3\n\u0001\0\0", "line 2: the control character 0x01")]
    public void WhatIsAmbiguousOrBrokenNamesItsLine(string text, string expected) =>
        Fails(expected, () => Read(Encoding.UTF8.GetBytes(text)));

    [Fact]
    public void AnEndlessLineIsRefused() =>
        Fails("line 1: the line is longer", () => Read(Encoding.UTF8.GetBytes(new string('1', 100_000))));

    [Fact]
    public void RowsAreReadAsTheyAreNeeded()
    {
        using var stream = new MemoryStream(Encoding.UTF8.GetBytes(string.Concat(Enumerable.Repeat("1.5,2,-3\r\n", 100_000))));
        var reader = new TableReader(LineReader.Read(stream, "sample"), "sample", TableSchema.Points);
        double?[] row = new double?[3];
        while (reader.Read(row))
        {
            Assert.InRange(stream.Position - (10 * reader.LineNumber), -1, 40_000);
        }

        Assert.Equal(100_000, reader.LineNumber);
    }

    private static List<double?> Read(byte[] bytes)
    {
        var reader = new TableReader(Lines(bytes), "sample", TableSchema.Points);
        var values = new List<double?>();
        for (double?[] row = new double?[3]; reader.Read(row);)
        {
            values.AddRange(row);
        }

        return values;
    }
}
