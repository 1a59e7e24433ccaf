namespace AddedMass.Verification;

/// <summary>What a Nemoh.cal says about the water and the body. These lines are the same in versions 2 and 3.</summary>
internal sealed record NemohCal(string Source, double Density, double Gravity, double Depth, int Panels, Motion[] Motions, Motion[] Forces)
{
    /// <summary>The path of the mesh from the run's folder.</summary>
    public string Mesh { get; init; } = "";

    public (double X, double Y) WaveOrigin { get; init; }

    private const int MaxMotions = 100;

    public static NemohCal Parse(IReadOnlyList<Line> lines, string source)
    {
        using IEnumerator<Line> rest = lines
            .Where(line => !string.IsNullOrWhiteSpace(line.Text) && !line.Text.TrimStart().StartsWith("--", StringComparison.Ordinal))
            .GetEnumerator();
        Line Next(string what) => rest.MoveNext()
            ? rest.Current
            : throw InputException.At(source, Math.Max(1, lines.Count), $"the file ends before {what}; it is truncated.");
        InputException Wrong(string what, string allowed) =>
            InputException.At(
                source,
                rest.Current.Number,
                $"{InputException.Quote(rest.Current.Text.Split('!')[0].Trim())} must give {what}: {allowed}.");

        double[] Values(string what, int count, string allowed, Func<double[], bool> isAllowed)
        {
            double[] values = [.. FortranRow.Words(Next(what).Text.Split('!')[0].Replace(',', ' '))
                .Take(count)
                .Select(word => Numbers.TryParse(word, out double value) ? value : double.NaN)];
            return values.Length == count && values.All(value => Math.Abs(value) < 1e15) && isAllowed(values)
                ? values
                : throw Wrong(what, allowed);
        }

        Motion[] Motions(string what)
        {
            int count = (int)Values(
                "the number of " + what,
                1,
                Invariant($"a whole number from 1 to {MaxMotions}"),
                v => double.IsInteger(v[0]) && v[0] is >= 1 and <= MaxMotions)[0];
            double[] Row() =>
                Values("one of the " + what, 7, "1 or 2, a direction and a point", v => v[0] is 1 or 2 && (v[1], v[2], v[3]) != (0, 0, 0));
            return [.. Enumerable.Range(0, count).Select(position => ToMotion(Row(), position))];
        }

        double density = Values("the density", 1, "a number above 0", v => v[0] > 0)[0];
        double gravity = Values("gravity", 1, "a number above 0", v => v[0] > 0)[0];
        double depth = Values("the depth", 1, "a number above 0, or 0 for deep water", v => v[0] >= 0)[0];
        double[] origin = MeshFacts.Numbers(Next("the wave measurement point"));
        Values("the number of bodies", 1, "1, for a hemisphere alone; a run of several bodies cannot be compared", v => v[0] == 1);
        string mesh = Next("the name of the mesh").Text.Split('!')[0].Trim().Trim('"', '\'');
        double panels =
            Values("the numbers of points and panels", 2, "two whole numbers above 0", v => v[1] is >= 1 and <= int.MaxValue)[1];
        return new(
            source,
            density,
            gravity,
            depth == 0 ? double.PositiveInfinity : depth,
            (int)panels,
            Motions("degrees of freedom"),
            Motions("forces"))
        {
            Mesh = mesh,
            WaveOrigin = (origin.ElementAtOrDefault(0), origin.ElementAtOrDefault(1)),
        };
    }

    /// <summary>A motion along or about a coordinate axis gets its usual number, wherever it stands in the list.</summary>
    private static Motion ToMotion(double[] values, int position)
    {
        bool rotation = values[0] == 2;
        int axis = values[1..4].Count(value => value != 0) == 1 ? Array.FindIndex(values, 1, value => value != 0) : 0;
        return new(
            axis == 0 ? 7 + position : axis + (rotation ? 3 : 0),
            rotation,
            (values[1], values[2], values[3]),
            (values[4], values[5], values[6]));
    }
}
