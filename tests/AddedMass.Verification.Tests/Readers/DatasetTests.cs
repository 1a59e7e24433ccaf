using System.IO.Compression;
using System.Text;
using PureHDF;
using PureHDF.Filters;

namespace AddedMass.Verification.Tests;

public class DatasetTests
{
    [Fact]
    public void RecordVariablesArePaddedAndDecoded()
    {
        // Two records of a short, packed and with a fill value, and of a float that has the default fill value.
        byte[] Header(int start) =>
        [
            .. "CDF\u0001"u8, .. Big(2, 10, 1, 1), .. "t\0\0\0"u8, .. Big(0, 0, 0, 11, 2),
            .. Big(1), .. "s\0\0\0"u8, .. Big(1, 0, 12, 3),
            .. Big(12), .. "scale_factor"u8, .. Big(5, 1, BitConverter.SingleToInt32Bits(0.5f)),
            .. Big(10), .. "add_offset\0\0"u8, .. Big(4, 1, 100),
            .. Big(10), .. "_FillValue\0\0"u8, .. Big(3, 1, -9 << 16, 3, 4, start),
            .. Big(1), .. "f\0\0\0"u8, .. Big(1, 0, 0, 0, 5, 4, start + 4),
        ];
        Dataset dataset = Dataset.Open(
            [.. Header(Header(0).Length),
                .. Big(-9 << 16, BitConverter.SingleToInt32Bits(1.5f), 7 << 16, BitConverter.SingleToInt32Bits(9.96921e36f))], "sample");
        Assert.Equal([double.NaN, 103.5, 1.5, double.NaN], [.. dataset.Find("s").Numbers(), .. dataset.Find("f").Numbers()]);
    }

    [Fact]
    public void Hdf5IsDecodedAndItsChunksAreInflatedOnce()
    {
        double[] values = [.. Enumerable.Range(0, 400_000).Select(i => i % 7.0)];
        Dataset dataset = Open(new()
        {
            ["f"] = new H5Dataset(
                (float[])[-999.1f, 2])
            { Attributes = new() { ["_FillValue"] = -999.1f, ["scale_factor"] = 3.0, ["add_offset"] = 1f } },
            ["split"] = new H5Dataset(values, chunks: [100_000, 2], fileDims: [100_000, 4], datasetCreation: new(Filters: [DeflateFilter.Id])),
        });
        Assert.Equal([double.NaN, 7], dataset.Find("f").Numbers());
        Assert.True(values.AsSpan().SequenceEqual(dataset.Find("split").Numbers()));
    }

    [Fact]
    public void AChunkMayNotInflateBeyondItsSize()
    {
        var random = new Random(1);
        var file = new H5File
        {
            ["x"] = new H5Dataset(
            Enumerable.Range(0, 500).Select(_ => random.NextDouble()).ToArray(), chunks: [500], datasetCreation: new(Filters: [DeflateFilter.Id]))
        };
        using var bomb = new MemoryStream();
        using (var packer = new ZLibStream(bomb, CompressionLevel.Optimal))
        {
            packer.Write(new byte[1 << 20]);
        }

        byte[] bytes = Bytes(file);
        bomb.ToArray().CopyTo(bytes, bytes.AsSpan().IndexOf((byte[])[0x78, 0x9C]));
        Fails("a chunk inflates to more than its size", () => Dataset.Open(bytes, "sample").Find("x").Numbers());
    }

    /// <summary>The smallest files with a root group of the newer kind. The other file exists, and is valid.</summary>
    [Theory]
    [InlineData("link")]
    [InlineData("storage")]
    [InlineData("virtual")]
    public void OtherFilesAreNeverOpened(string way)
    {
        string other = Path.GetTempFileName();
        File.WriteAllBytes(other, Bytes(new() { ["x"] = 1.0 }));
        byte[] target = [0, .. Encoding.UTF8.GetBytes(other), 0, .. "/x\0"u8], nowhere = BitConverter.GetBytes(-1L);
        static byte[] Message(byte type, byte[] body) =>
            [type, 0, .. BitConverter.GetBytes((short)((body.Length + 7) & -8)), 0, 0, 0, 0, .. body, .. new byte[-body.Length & 7]];
        static byte[] Object(params byte[][] messages) =>
            [1, 0, (byte)messages.Length, 0, 1, 0, 0, 0, .. BitConverter.GetBytes((long)messages.Sum(each => each.Length)),
                .. messages.SelectMany(each => each)];
        byte[] link = way == "link" ? [1, 8, 64, 1, (byte)'x', .. BitConverter.GetBytes((short)target.Length), .. target]
            : [1, 0, 1, (byte)'x', .. BitConverter.GetBytes(1024L)];
        byte[] bytes = new byte[2048];
        ((byte[])[0x89, .. "HDF\r\n\u001A\n"u8, 2, 8, 8, 0, .. new byte[8], .. nowhere, .. BitConverter.GetBytes(2048L),
            .. BitConverter.GetBytes(48L)]).CopyTo(bytes, 0);
        Object(Message(2, [0, 0, .. nowhere, .. nowhere]), Message(6, link)).CopyTo(bytes, 48);
        Object(
            Message(1, [2, 0, 0, 0]), Message(3, [0x10, 8, 0, 0, 8, 0, 0, 0, 0, 0, 64, 0]), Message(5, [3, 9]),
            Message(8, way == "virtual" ? [4, 3, .. nowhere, 1, 0, 0, 0] : [3, 1, .. nowhere, .. BitConverter.GetBytes(8L)]),
            Message(way == "storage" ? (byte)7 : (byte)0, [1, 0, 0, 0, 0, 0, 0, 0, .. nowhere])).CopyTo(bytes, 1024);
        Fails("sample refers to other files", () => Dataset.Open(bytes, "sample").Find("x"));
        File.Delete(other);
    }

    [Fact]
    public void RepeatedOrEndlessNamesAreRefused()
    {
        SolverRun With(int count) => Parse(Samples.Hdf5(
        [
            ("omega", ["omega"], (double[])[1]), ("added_mass", [], (double[])[1]),
            ("radiating_dof", ["radiating_dof"], Enumerable.Repeat("Heave", count).ToArray()),
        ]));
        Fails("has the mode 'Heave' 1414 times", () => With(1414));
        Fails("has 2001 names; the limit is 2000", () => With(2001));
    }

    [Fact]
    public void BemioIsReadWithItsOwnScalesAndPhase()
    {
        WaveMatrix[] exact = [.. ((double[])[0.5, 1]).Select(omega => new Sea(omega * omega * 2 / 9.81).RigidBodyMatrix((0, 0, -0.5), heading: 30))];
        H5Dataset Table(int columns, Func<WaveCoefficients, double> pick, int power, double factor) => new(
            (from i in Enumerable.Range(0, 6)
             from j in Enumerable.Range(0, columns)
             from matrix in exact
             select factor * pick(matrix[i, j]) * Math.Pow(2, power + (i / 3) + (j / 3))).ToArray(),
            fileDims: [6, (ulong)columns, 2]);
        var file = new H5File
        {
            ["simulation_parameters"] = new H5Group { ["w"] = (double[])[0.5, 1], ["g"] = 9.81, ["water_depth"] = "infinite", ["wave_dir"] = 30.0 },
            ["body1"] = new H5Group
            {
                ["properties"] = new H5Group { ["cg"] = (double[])[0, 0, -1], ["cb"] = (double[])[0, 0, -0.75] },
                ["hydro_coeffs"] = new H5Group
                {
                    ["added_mass"] = new H5Group { ["all"] = Table(6, each => each.AddedMass, 3, SolverSamples.Volume) },
                    ["radiation_damping"] = new H5Group { ["all"] = Table(6, each => each.Damping, 3, SolverSamples.Volume) },
                    ["excitation"] = new H5Group
                    {
                        ["re"] = Table(1, each => each.ExcitingForce.Real, 2, 1),
                        ["im"] = Table(1, each => each.ExcitingForce.Imaginary, 2, 1)
                    },
                },
            },
        };
        SolverRun run = Parse(Bytes(file));
        var comparison = new Comparison(run with { Forces = run.ForceFile.Read() }, new(2));
        Assert.Equal(168, comparison.Values.Count);
        Near.Equal(0, comparison.Worst.Error, 1e-12);
        file["body2"] = new H5Group();
        Fails("several bodies", () => Parse(Bytes(file)));
    }

    private static byte[] Big(params int[] values) => [.. values.SelectMany(value => Enumerable.Reverse(BitConverter.GetBytes(value)))];

    private static Dataset Open(H5File file) => Dataset.Open(Bytes(file), "sample");

    private static byte[] Bytes(H5File file)
    {
        using var stream = new MemoryStream();
        file.Write(stream);
        return stream.ToArray();
    }
}
