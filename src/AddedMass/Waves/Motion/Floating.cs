using System.Numerics;

namespace AddedMass;

/// <summary>The motion of a body that has the mass which it displaces, and the drift force from the wave far away.</summary>
internal static class Floating
{
    public static FloatingResponse Solve(in Water water, double height, double gyration, in Context context)
    {
        (double ka, double k) = (water.Ka, water.Wavenumber);
        if (!water.HasWaves)
        {
            // The longest waves carry the body along, and the shortest are reflected as rays.
            return ka == 0 ? new(new(0, double.IsFinite(water.Depth) ? double.NegativeInfinity : -1), 1, 0, 0, 0) : new(0, 0, 0, 2.0 / 3, 2.0 / 3);
        }

        // An order scatters about J_m(k)² of its wave, and the drift has the square of that.
        OrderSolution[] orders = Waves.SolveOrders(water, (int)(k + (3.2 * Math.Cbrt(k)) + 3), context);
        (_, WaveCoefficients surge, WaveCoefficients heave) = Waves.Response(ka, orders);
        Complex Mass(WaveCoefficients mode) => new(1 + mode.AddedMass, -mode.Damping);
        Complex push = surge.ExcitingForce * (1.5 / Math.PI), up = heave.ExcitingForce * (1.5 / Math.PI) / (1.5 - (ka * Mass(heave)));

        // The water makes no moment about the centre of the sphere, so only weight and inertia couple pitch to surge.
        double turning = height == 0 ? 1 : (ka * ((gyration * gyration) + (height * height))) + height;
        Complex determinant = (Mass(surge) * turning) - (ka * height * height), along = -push * turning / (ka * determinant);

        Complex[] still = Array.ConvertAll(orders, order => order.Scattering), free = [.. still];
        double admittance = water.Amplitude * (1 + water.Echo);
        free[0] += new Complex(0, ka * admittance / 2) * Complex.Conjugate(up * heave.ExcitingForce);
        free[1] -= new Complex(0, ka * admittance / 4) * Complex.Conjugate(along * surge.ExcitingForce);

        // With σ = 1 + 2c of size 1, 1 − Re σ_m σ*_{m+1} is 2 |c_m − c_{m+1}|², which keeps its digits in long waves.
        double Drift(Complex[] c) => k / (ka * admittance) * c.Select((own, m) => Math.Pow((own - c.ElementAtOrDefault(m + 1)).Magnitude, 2)).Sum();
        return new(along, up, height == 0 ? 0 : push * height / determinant, Drift(still), Drift(free));
    }
}
