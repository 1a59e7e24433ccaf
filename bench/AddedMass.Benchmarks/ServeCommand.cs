using System.Globalization;

namespace AddedMass.Benchmarks;

/// <summary>Times one turn of a transform for each line of input, such as "analysis 255", so that Python can alternate with it.</summary>
internal static class ServeCommand
{
    public static void Run()
    {
        Dictionary<string, Action> jobs = [];
        while (Console.ReadLine() is { } line)
        {
            jobs[line] = jobs.GetValueOrDefault(line) ?? Create(line.StartsWith('a'), int.Parse(line.Split(' ')[1], CultureInfo.InvariantCulture));
            Console.WriteLine(Timing.Turn(jobs[line]).ToString(CultureInfo.InvariantCulture));
        }
    }

    private static Action Create(bool analysis, int degree) =>
        TransformCase.Alone(new SpherePlan(degree), analysis, fields: 1, ExecutionOptions.SingleThreaded);
}
