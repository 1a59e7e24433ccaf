namespace AddedMass;

/// <summary>
/// The amplitude of one order of a load, as its integrals on [0, 1] with the Q_n of both parities. They are its coefficients at
/// the two limits. The even ones are the right-hand side of the body condition, and a force needs the odd ones too.
/// </summary>
/// <param name="Order">m.</param>
/// <param name="Integrals">From n = m. For m above 0 they are those of the amplitude over √2, as in the 4π normalisation.</param>
internal sealed record OrderLoad(int Order, double[] Integrals)
{
    /// <summary>The amplitude over what <see cref="Integrals"/> are of.</summary>
    public double Scale => Order == 0 ? 1 : Math.Sqrt(2);

    public double this[int degree] => degree - Order < Integrals.Length ? Integrals[degree - Order] : 0;

    /// <summary>From a part at either limit or both, up to a degree.</summary>
    public static OrderLoad Of(Part? low, Part? high, int degree, in Context context)
    {
        int order = (low ?? high)!.Order;
        double[] integrals = new double[degree - order + 1];
        low?.Write(order, integrals, context);
        high?.Write(order, integrals, context);
        for (int i = 0; i < integrals.Length; i++)
        {
            // The parts give the potential, and an odd one is that of the mirror image.
            integrals[i] *= (i % 2 == 0 ? -1 : 1) * (order + i + 1.0);
        }

        return new(order, integrals);
    }

    public static OrderLoad Of(Mode mode, int degree) =>
        Of(ExactRoute.Of(mode, Parity.Even), ExactRoute.Of(mode, Parity.Odd), degree, new(ExecutionOptions.SingleThreaded));

    /// <summary>The integral with a test function, Q_{m+2j}.</summary>
    public double Test(int index) => Integrals[2 * index];
}
