namespace AddedMass.Tests;

public unsafe class ElementaryTests
{
    [Property]
    public void TheLanesAgreeWithTheRuntime(int seed)
    {
        Agree<Lanes64>(new(seed));
        Agree<Lanes128>(new(seed));
    }

    private static void Agree<T>(Random random)
        where T : unmanaged, ILanes<T>
    {
        double[] x = [Math.Pow(10, random.Between(-9, 2.7)), random.NextDouble()];
        double* exp = stackalloc double[] { -x[0], -x[1] }, log = stackalloc double[] { x[0], x[1] };
        double* sine = stackalloc double[] { x[0], x[1] }, cosine = stackalloc double[2];
        Elementary.Exp<T>(exp, 2);
        Elementary.Log<T>(log, 2);
        Elementary.SinCosTurns<T>(sine, cosine, 2);
        for (int i = 0; i < 2; i++)
        {
            Near.Equal([1, 1], [exp[i] / Math.Exp(-x[i]), log[i] / Math.Log(x[i])], 3 * Near.Epsilon);
            Near.Equal([double.SinPi(2 * x[i]), double.CosPi(2 * x[i])], [sine[i], cosine[i]], 6 * Near.Epsilon);
        }
    }
}
