namespace AddedMass.Cli;

/// <summary>A bar on standard error, for work that lasts long enough to need one.</summary>
/// <param name="openScreen">Gives the writer to draw on, or null if nobody is watching.</param>
internal sealed class ProgressBar(Func<TextWriter?> openScreen) : IProgress<double>
{
    private const int Width = 30, FirstDelay = 300, Interval = 100;

    private readonly Lock _lock = new();
    private long _due = Environment.TickCount64 + FirstDelay;
    private TextWriter? _drawnOn;

    public void Report(double value)
    {
        lock (_lock)
        {
            if (Environment.TickCount64 >= _due)
            {
                _due = Environment.TickCount64 + Interval;
                int filled = (int)(Width * Math.Clamp(value, 0, 1));
                (_drawnOn ??= openScreen())?.Write(Invariant($"\r[{new string('#', filled),-Width}] {(int)(100 * value),3}%"));
            }
        }
    }

    /// <summary>The bar for one of several equal steps.</summary>
    public IProgress<double> Step(int index, int count) => new Share(this, index, count);

    public void Clear()
    {
        lock (_lock)
        {
            _drawnOn?.Write("\r" + new string(' ', Width + 7) + "\r");
            _drawnOn = null;
        }
    }

    /// <summary>Clears the bar for good.</summary>
    public void Stop()
    {
        lock (_lock)
        {
            _due = long.MaxValue;
            Clear();
        }
    }

    private sealed class Share(ProgressBar bar, int index, int count) : IProgress<double>
    {
        public void Report(double value) => bar.Report((index + value) / count);
    }
}
