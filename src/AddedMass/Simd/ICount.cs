namespace AddedMass;

/// <summary>A number that the compiler knows, so that it keeps only the code and the registers for so many.</summary>
internal interface ICount
{
    static abstract int Value { get; }

    internal readonly struct One : ICount
    {
        public static int Value => 1;
    }

    internal readonly struct Two : ICount
    {
        public static int Value => 2;
    }

    internal readonly struct Three : ICount
    {
        public static int Value => 3;
    }

    internal readonly struct Four : ICount
    {
        public static int Value => 4;
    }
}
