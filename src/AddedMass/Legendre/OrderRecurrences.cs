namespace AddedMass;

/// <summary>The recurrence in the degree at one point, with one order in each lane, over the tables of a <see cref="LegendrePlan"/>.</summary>
internal unsafe interface IOrderRecurrence<T>
    where T : unmanaged, ILanes<T>
{
    /// <summary>Returns the lifted powers of sin θ that the first vector of orders starts from.</summary>
    /// <param name="cosine">cos θ.</param>
    /// <param name="sine">sin θ.</param>
    /// <param name="drop">What takes the lift off a result.</param>
    /// <param name="overOdd">1/(2n − 1).</param>
    /// <param name="second">The powers for the second vector.</param>
    /// <param name="onward">The factor from those to each next vector's.</param>
    T Prepare(double cosine, double sine, double drop, double* overOdd, out T second, out double onward);

    /// <summary>Begins a vector of orders, one degree below its lowest.</summary>
    void Start(nint firstOrder, T seeds);

    /// <summary>Steps to a degree, and returns its values.</summary>
    T Advance(T* steps, nint degree);

    /// <summary>dP/dθ at that degree.</summary>
    T Slope(T* links);
}

internal static unsafe class OrderRecurrences
{
    /// <summary>2^900. It keeps every sin^m θ that matters in range.</summary>
    public const double Lift = 8.452712498170644e270;

    /// <summary>sin^(m−1) θ for the first vector of orders, with 1 for order 0, and the factor sin^lanes θ from one vector to the next.</summary>
    [MethodImpl(Jit.Inline)]
    private static T FirstPowers<T>(double sine, out double onward)
        where T : unmanaged, ILanes<T>
    {
        double square = sine * sine, fourth = square * square;
        onward = T.Count switch { 8 => fourth * fourth, 4 => fourth, 2 => square, _ => sine };
        T index = T.Indices - 1.0, high = T.IfGreater(index, 3.0, fourth, 1.0);
        index = T.IfGreater(index, 3.0, index - 4.0, index);
        return T.IfGreater(T.IfGreater(index, 1.0, index - 2.0, index), 0.0, sine, 1.0) * T.IfGreater(index, 1.0, square, 1.0) * high;
    }

    /// <summary>Whether the lift comes off each result, or off the powers at once, which saves a multiplication in each step.</summary>
    internal interface ILifting
    {
        static abstract bool Stays { get; }
    }

    internal readonly struct Lifted : ILifting
    {
        public static bool Stays => true;
    }

    internal readonly struct Unlifted : ILifting
    {
        public static bool Stays => false;
    }

    /// <summary>The plain recurrence.</summary>
    internal struct Central<T, TLifting> : IOrderRecurrence<T>
        where T : unmanaged, ILanes<T>
        where TLifting : struct, ILifting
    {
        private T _mu, _drop, _overSine, _previous, _current, _degree;

        [MethodImpl(Jit.Inline)]
        public T Prepare(double cosine, double sine, double drop, double* overOdd, out T second, out double onward)
        {
            _mu = cosine;
            _drop = drop;
            _overSine = (TLifting.Stays ? drop : 1) / sine;
            double lift = TLifting.Stays ? Lift : Lift * drop;
            T first = FirstPowers<T>(sine, out onward) * T.IfGreater(T.Indices, 0.0, sine * lift, lift);
            second = first * onward;
            return first;
        }

        [MethodImpl(Jit.Inline)]
        public void Start(nint firstOrder, T seeds)
        {
            _previous = _current = seeds;
            _degree = firstOrder - 1.0;
        }

        [MethodImpl(Jit.Inline)]
        public T Advance(T* steps, nint degree)
        {
            T next = T.MultiplyAdd(steps[0] * _mu, _current, steps[1] * _previous);
            _previous = _current;
            _current = next;
            _degree += 1.0;
            return TLifting.Stays ? next * _drop : next;
        }

        [MethodImpl(Jit.Inline)]
        public readonly T Slope(T* links) => T.MultiplyAddNegated(*links, _previous, _degree * _mu * _current) * _overSine;
    }

    /// <summary>As in <see cref="PointRecurrence{T}"/>, with y = P / sin θ for the orders above 0. A lane starts at its order.</summary>
    internal struct NearPole<T> : IOrderRecurrence<T>
        where T : unmanaged, ILanes<T>
    {
        private double* _overOdd;
        private double _sine, _halfTangent;
        private T _side, _versine, _drop, _signedDrop, _order, _factor, _tangent, _seeds, _degree, _y, _e;

        [MethodImpl(Jit.Inline)]
        public T Prepare(double cosine, double sine, double drop, double* overOdd, out T second, out double onward)
        {
            _overOdd = overOdd;
            _sine = sine;
            _halfTangent = sine / (1 + Math.Abs(cosine));
            _side = Math.CopySign(1, cosine);
            _versine = sine * _halfTangent;
            _drop = drop;
            _signedDrop = Math.CopySign(drop, cosine);

            // Order 0 lacks the division by sin θ that the other orders have, so it goes on by sin^(lanes − 1) θ.
            double square = sine * sine;
            double shorter = T.Count switch { 8 => square * square * square * sine, 4 => square * sine, 2 => sine, _ => 1 };
            T first = FirstPowers<T>(sine, out onward) * Lift;
            second = first * T.IfGreater(T.Indices, 0.0, onward, shorter);
            return first;
        }

        [MethodImpl(Jit.Inline)]
        public void Start(nint firstOrder, T seeds)
        {
            _degree = firstOrder - 1.0;
            _order = T.Indices + (double)firstOrder;
            _factor = T.IfGreater(_order, 0.0, _sine, 1.0);
            _tangent = _factor * _halfTangent;
            _seeds = seeds;
            _y = _e = default;
        }

        [MethodImpl(Jit.Inline)]
        public T Advance(T* steps, nint degree)
        {
            // The step to degree n has the factor g = a / (2n − 1), and in the south a change of sign.
            T below = _degree - _order;
            _degree += 1.0;
            T beta = steps[0] * _side, g = beta * _overOdd[degree], start = T.IfGreater(T.Abs(_degree - _order), 0.0, 0.0, _seeds);
            _e = T.MultiplyAddNegated(beta, _y, g * below * _e);
            _y = T.MultiplyAdd(_versine, _e, T.MultiplyAdd(g * (_degree + _order), _y, start));
            return _y * _factor * _drop;
        }

        [MethodImpl(Jit.Inline)]
        public readonly T Slope(T* links) =>
            T.MultiplyAdd(_tangent, T.MultiplyAddNegated(_degree, _y, (_degree - _order) * _e), _order * _y) * _signedDrop;
    }
}
