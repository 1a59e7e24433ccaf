using AddedMass.Benchmarks;
using BenchmarkDotNet.Running;

switch (args)
{
    case ["peers", .. string[] rest]:
        return PeersCommand.Run(rest);
    case ["serve"]:
        ServeCommand.Run();
        return 0;
    case ["routes", .. string[] degrees]:
        return RoutesCommand.Run(degrees, threads: false);
    case ["threads", .. string[] degrees]:
        return RoutesCommand.Run(degrees, threads: true);
    case ["sizes"]:
        SizesCommand.Run();
        return 0;
    case ["ratios", .. string[] prefixes]:
        RatiosCommand.Run(prefixes);
        return 0;
    default:
        return BenchmarkSwitcher.FromAssembly(typeof(Timing).Assembly).Run(args).Any(summary => summary.HasCriticalValidationErrors)
            ? 1
            : 0;
}
