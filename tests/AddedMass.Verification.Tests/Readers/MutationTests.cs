using System.Text;

namespace AddedMass.Verification.Tests;

public class MutationTests
{
    [Property(MaxTest = 900, EndSize = 1_000_000)]
    public async Task MutatedFilesAreReadOrRefusedInWords(int seed)
    {
        var random = new Random(seed);
        byte[][] files = [.. Originals.Value];
        int chosen = random.Next(files.Length);
        files[chosen] = Mutate(files[chosen], random);
        string outcome = await Task.Run(() =>
        {
            try
            {
                SolverRun run = SolverFile.Parse(
                    files[chosen == 3 ? 2 : chosen], "sample", () => chosen > 3 ? null : NemohCal.Parse([.. Lines(files[3])], "sample input"));
                var comparison = new Comparison(run with { Forces = run.ForceFile?.Read() ?? [] }, new(chosen < 2 ? 1 : 5));
                return comparison.Values.All(value => double.IsFinite(value.Error))
                    && comparison.Curves.All(curve => Spikes.Find(curve).Count() <= curve.Values.Length)
                    ? "sample was read"
                    : "a value is not finite";
            }
            catch (InputException error)
            {
                return error.Message;
            }
        }).WaitAsync(TimeSpan.FromMinutes(2));
        Assert.Matches("^sample|^the depth", outcome);
    }

    /// <summary>Short samples, so that a mutation is likely to hit the structure.</summary>
    private static Lazy<byte[][]> Originals { get; } = new(() =>
    {
        static string Head(string text, int lines) => string.Join('\n', text.Split('\n').Take(lines)) + "\n";
        string[] zones = SolverSamples.NemohResults().Replace("I=   50", "I=   3", StringComparison.Ordinal).Split("Zone");
        string[] texts =
        [
            Head(SolverSamples.Wamit(), 25), Head(SolverSamples.Table(), 6),
            $"{zones[0]}Zone{Head(zones[1], 4)}Zone{Head(zones[2], 4)}", SolverSamples.NemohInput(),
            Samples.WamitOut, Samples.Aqwa, Samples.CapytaineTec,
        ];
        return [.. texts.Select(Encoding.UTF8.GetBytes), Samples.Classic(Samples.Dataset("omega", new(1))),
            Samples.Hdf5(Samples.Dataset("period", new(1)))];
    });

    private static byte[] Mutate(byte[] original, Random random)
    {
        string[] tokens =
            ["\n", "\r", " ", "\"", ",", ";", "\t", "#", "-", "e999", "e-999", "nan", "inf", "****",
                "0", "99999999999", "Zone I=999999999", "\0", "(", "é", "ka", "!"];
        var bytes = new List<byte>(original);
        for (int edits = random.Next(1, 5); edits > 0 && bytes.Count > 0; edits--)
        {
            int at = random.Next(bytes.Count), length = random.Next(Math.Min(40, bytes.Count - at) + 1);

            // Anything but a change in place would break all of a binary file's offsets at once.
            bytes = (original.Contains((byte)0) && random.Next(8) > 0 ? 3 : random.Next(6)) switch
            {
                0 => bytes[..at],
                1 => [.. bytes[..at], .. bytes[(at + length)..]],
                2 => [.. bytes[..(at + length)], .. bytes[at..]],
                3 => [.. bytes[..at], (byte)random.Next(256), .. bytes[(at + 1)..]],
                _ => [.. bytes[..at], .. Encoding.UTF8.GetBytes(tokens[random.Next(tokens.Length)]), .. bytes[at..]],
            };
        }

        return [.. bytes];
    }
}
