using System.Buffers.Binary;
using System.Text;

namespace AddedMass.Verification;

/// <summary>The classic NetCDF formats, versions 1, 2 and 5: a big-endian header, and each variable at an offset that it gives.</summary>
internal sealed class ClassicDataset : Dataset
{
    private const int Characters = 2;

    private readonly byte[] _bytes;
    private readonly Dictionary<string, Entry> _variables = [];
    private readonly long _recordSize;
    private int _position = 4;

    public ClassicDataset(byte[] bytes, string source)
        : base(source)
    {
        _bytes = bytes;
        long records = Count();
        (string Name, long Length)[] dimensions = List(() => (Name(), Count()));
        Attributes();
        Entry[] entries = List(() =>
        {
            string name = Name();
            (string Name, long Length)[] own =
                Repeat(() => Count() is var id && id < dimensions.Length ? dimensions[id] : throw Damaged($"{name} has an unknown dimension."));
            Dictionary<string, Func<double[]>> attributes = Attributes();
            (int type, _, long offset) = (Type(), Count(), Integer(bytes[3] == 1 ? 4 : 8));

            // The dimension of length 0 is the unlimited one, along which the variables are interleaved.
            double[] shape = [.. own.Select(dimension => (double)(dimension.Length == 0 ? records : dimension.Length))];
            bool interleaved = own is [(_, 0), ..];
            double slab = shape.Skip(interleaved ? 1 : 0).Aggregate((double)SizeOf(type), (size, length) => size * length);
            return new Entry(
                name, [.. own.Select(dimension => dimension.Name)], shape, type, offset, interleaved, (long)Math.Min(slab, int.MaxValue), attributes);
        });
        Array.ForEach(entries, entry => _variables[entry.Name] = entry);
        Entry[] recorded = Array.FindAll(entries, entry => entry.Interleaved);
        _recordSize = recorded.Sum(entry => recorded.Length == 1 ? entry.Slab : (entry.Slab + 3) & -4);
    }

    public override bool Has(string name) => _variables.ContainsKey(name);

    public override Variable? Find(string name)
    {
        if (!_variables.TryGetValue(name, out Entry? entry))
        {
            return null;
        }

        int[] shape = RequireSize(name, entry.Shape);
        double[] Attribute(string key) => entry.Attributes.GetValueOrDefault(key)?.Invoke() ?? [];
        byte[] Data() =>
            [.. Enumerable.Range(0, entry.Interleaved ? shape[0] : 1)
                .SelectMany(record => Slice(entry.Offset + (record * _recordSize), entry.Slab))];
        return entry.Type == Characters
            ? new(name, entry.Dimensions.SkipLast(1).ToArray(), shape.SkipLast(1).ToArray(), () =>
                throw Damaged($"{name} holds text."), () => Split(name, shape, Data))
            : new(name, entry.Dimensions, shape, () => Decode(Numbers(Data(), entry.Type), Attribute), () =>
                throw Damaged($"{name} holds no text."));
    }

    private static int SizeOf(int type) => type switch { 1 or 2 or 7 => 1, 3 or 8 => 2, 4 or 5 or 9 => 4, _ => 8 };

    private static double[] Numbers(byte[] data, int type) =>
    [
        .. data.Chunk(SizeOf(type)).Select(value => type switch
        {
            5 => BinaryPrimitives.ReadSingleBigEndian(value),
            6 => BinaryPrimitives.ReadDoubleBigEndian(value),
            _ => (double)new System.Numerics.BigInteger(value, isUnsigned: type is 7 or 8 or 9 or 11, isBigEndian: true),
        }),
    ];

    private byte[] Slice(long offset, long length) =>
        offset >= 0 && length >= 0 && length <= _bytes.Length - offset
            ? _bytes[(int)offset..(int)(offset + length)]
            : throw Damaged("it points past its end.");

    /// <summary>The next bytes of the header, which are padded to a multiple of 4.</summary>
    private byte[] Take(long length)
    {
        byte[] taken = Slice(_position, length);
        _position += (taken.Length + 3) & -4;
        return taken;
    }

    private long Integer(int size) =>
        (size == 4 ? BinaryPrimitives.ReadUInt32BigEndian(Take(4))
            : BinaryPrimitives.ReadInt64BigEndian(Take(8))) is >= 0 and <= uint.MaxValue and long value
        ? value
        : throw Damaged("a count is out of range.");

    private long Count() => Integer(_bytes[3] == 5 ? 8 : 4);

    private string Name() => Encoding.UTF8.GetString(Take(Count()));

    private int Type() => Integer(4) is >= 1 and <= 11 and long type ? (int)type : throw Damaged("a type is unknown.");

    private TItem[] Repeat<TItem>(Func<TItem> read) =>
        Count() is <= 10_000 and long count
            ? [.. Enumerable.Range(0, (int)count).Select(_ => read())]
            : throw Damaged("a list has more than 10000 items.");

    /// <summary>A list has a tag before its count.</summary>
    private TItem[] List<TItem>(Func<TItem> read)
    {
        Take(4);
        return Repeat(read);
    }

    /// <summary>Passes a list of attributes, and returns the first few numbers of each that has any.</summary>
    private Dictionary<string, Func<double[]>> Attributes() => List(() =>
    {
        (string name, int type) = (Name(), Type());
        byte[] data = [.. Take(Count() * SizeOf(type)).Take(64)];
        return (Name: name, Read: (Func<double[]>)(() => type == Characters ? [] : Numbers(data, type)));
    }).DistinctBy(each => each.Name).ToDictionary();

    private sealed record Entry(
        string Name, string[] Dimensions, double[] Shape, int Type, long Offset, bool Interleaved, long Slab,
        Dictionary<string, Func<double[]>> Attributes);
}
