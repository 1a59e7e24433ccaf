using System.Globalization;
using System.Runtime.InteropServices;
using AddedMass;

// Arguments: the folder of reference tables, the architecture to expect, and the vector width to expect.
int failures = 0;
string target = $"{RuntimeInformation.ProcessArchitecture} {(int)default(ExecutionOptions).EffectiveWidth}";
Check($"running as {target}", 0, target == $"{args[1]} {args[2]}" ? 0 : 1, 0);

foreach (string[] row in Table("partial-sums").Where(row => Number(row[2]) <= 2000))
{
    AddedMassResult sum = Hemisphere.AddedMass(
        row[0] == "heave" ? Mode.Heave : Mode.Surge, Limit(row[1]), new() { Degree = (int)Number(row[2]), Method = SeriesMethod.Quadrature });
    Check($"{row[0]} to degree {row[2]}", Number(row[3]), sum.PartialSum, 2e-14);
}

Check("heave", Hemisphere.ClosedForm(Mode.Heave, FrequencyLimit.Low), Hemisphere.AddedMass(Mode.Heave, FrequencyLimit.Low).Value, 5e-15);
foreach (string[] row in Table("far-coefficients").Where(row => row[0] == "exp(z)" && Number(row[2]) >= 1e8))
{
    double[] far = new double[1];
    new PotentialSeries(new FunctionLoad((_, _, z) => Math.Exp(z)), Limit(row[1]), (int)Number(row[2])).Fill(0, (int)Number(row[2]), far);
    Check($"exp(z) at degree {row[2]}, relative", 1, far[0] / Number(row[4]), 1e-7);
}

// By the addition theorem, a source at s inside the sphere has the coefficients |s|^n P_n^m(s) / (2n + 1).
string[] point = Table("legendre").First(row => Number(row[0]) <= 40 && Number(row[1]) > 0 && Math.Abs(Number(row[3])) > 0.1);
(int n, int m, double theta) = ((int)Number(point[0]), (int)Number(point[1]), Number(point[2]));
var plan = new SpherePlan(200);
HarmonicCoefficients series = new(200), back = new(200);
plan.Analyze(new FunctionLoad((x, y, z) => 1 / double.Hypot(double.Hypot(x - (0.8 * Math.Sin(theta)), y), z - (0.8 * Math.Cos(theta)))), series);
double[] samples = new double[plan.SampleCount];
plan.Synthesize(series, samples);
plan.Analyze(samples, back);
Check($"a transform at degree {n} and order {m}", Math.Pow(0.8, n) * Number(point[3]) / ((2 * n) + 1), back.Cosine(m)[n - m], 2e-14);

string[] wave = Table("depth").Single(row => row is ["1", "inf", ..]);
Check("surge added mass at Ka = 1", Number(wave[2]), Waves.Solve(1).Surge.AddedMass, 1e-9);
Check("heave damping at Ka = 1", Number(wave[5]), Waves.Solve(1).Heave.Damping, 1e-9);
return failures;

IEnumerable<string[]> Table(string name) => File.ReadLines(Path.Combine(args[0], name + ".csv")).Skip(1).Select(line => line.Split(','));

static double Number(string text) => double.Parse(text, CultureInfo.InvariantCulture);

static FrequencyLimit Limit(string text) => text == "low" ? FrequencyLimit.Low : FrequencyLimit.High;

void Check(string what, double expected, double actual, double tolerance)
{
    bool passes = Math.Abs(actual - expected) <= tolerance;
    failures += passes ? 0 : 1;
    Console.WriteLine($"{(passes ? "ok" : "WRONG")}: {what}, off by {actual - expected:G2}");
}
