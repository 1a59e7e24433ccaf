namespace AddedMass.Benchmarks;

/// <summary>Times the route that a plan picks against each other one, or the default threads against one, and prints CSV.</summary>
internal static class RoutesCommand
{
    private static readonly int[] Degrees = [15, 31, 63, 95, 127, 191, 255, 383, 511, 767, 1023];

    public static int Run(string[] args, bool threads)
    {
        int[] degrees = args.Length == 0 ? Degrees : Array.ConvertAll(args, text => int.TryParse(text, out int degree) ? degree : 0);
        if (degrees.Any(degree => degree is < 7 or > 8191))
        {
            Console.Error.WriteLine("usage: routes|threads [DEGREE ...], each from 7 to 8191");
            return 2;
        }

        Console.WriteLine(threads ? "degree,direction,one_seconds,all_seconds,gain" : "degree,direction,fields,picked,next_best,gain");
        foreach ((int degree, Direction direction) in
            from degree in degrees from direction in (Direction[])[Direction.Analysis, Direction.Synthesis] select (degree, direction))
        {
            var plan = new SpherePlan(degree);
            if (threads)
            {
                double[] seconds = Timing.InTurn(Job(plan, direction, 1, 1), Job(plan, direction, 1, 0));
                Console.WriteLine($"{degree},{direction},{seconds[0]:G4},{seconds[1]:G4},{seconds[0] / seconds[1]:F2}");
                continue;
            }

            Console.WriteLine(Compare(plan, direction, 1));
            Console.WriteLine(Compare(plan, direction, 8));
        }

        return 0;
    }

    private static string Compare(SpherePlan plan, Direction direction, int fields)
    {
        int degree = plan.MaxDegree;
        Route picked = plan.Routes.TakesLanes(direction, new(degree), fields, default(ExecutionOptions).EffectiveWidth) ? Route.Batches
            : plan.Routes.Own;

        // A table of values would take gigabytes at a high degree.
        Route[] others = Array.FindAll(
            Enum.GetValues<Route>(), route => route != picked && (route != Route.Values || degree < 200) && (route != Route.Batches || fields > 1));
        SphereGrid grid = SphereGrid.Gauss(degree + 1, plan.Longitudes.Length);
        double[] times = Timing.OverFirst(
            [Job(plan, direction, fields, 1), .. others.Select(route => Job(new(grid, null, null, exact: true, route), direction, fields, 1))])[1..];
        return $"{degree},{direction},{fields},{picked},{others[Array.IndexOf(times, times.Min())]},{times.Min():F2}";
    }

    private static Action Job(SpherePlan plan, Direction direction, int fields, int threads)
    {
        HarmonicCoefficients[] sets = [.. Enumerable.Range(0, fields).Select(_ => TransformCase.RandomSeries(plan.MaxDegree))];
        (Workspace workspace, double[] samples) = (plan.CreateWorkspace(), new double[fields * plan.SampleCount]);
        var options = new ExecutionOptions { Threads = threads };
        plan.SynthesizeBatch(sets, samples, workspace, options);
        return direction == Direction.Analysis
            ? () => plan.AnalyzeBatch(samples, sets, workspace, options)
            : () => plan.SynthesizeBatch(sets, samples, workspace, options);
    }
}
