using System.IO.Compression;
using System.Reflection;
using System.Runtime.CompilerServices;
using PureHDF;
using PureHDF.Filters;
using PureHDF.VOL.Native;

namespace AddedMass.Verification;

/// <summary>Keeps the HDF5 library inside one file, and its work in proportion to what a variable's shape declares.</summary>
/// <remarks>
/// PureHDF has no switch against other files, so two of its private members are used. If a new version lacks them, every HDF5
/// file is refused and the tests fail.
/// </remarks>
internal static class Hdf5Confinement
{
    /// <summary>All the chunks of a variable are kept until it is read, so that none is inflated twice.</summary>
    public const long MaxChunks = 250_000, MaxChunkBytes = 2 * RunFiles.MaxBytes;

    private static readonly Lazy<PropertyInfo> ExternalStorage = new(Install);

    [ThreadStatic]
    private static bool _triedToLeave;

    /// <summary>Whether the library has looked for another file since this was last asked. It was told that there is none.</summary>
    public static bool TriedToLeave()
    {
        (bool tried, _triedToLeave) = (_triedToLeave, false);
        return tried;
    }

    public static NativeFile Open(byte[] bytes)
    {
        _ = ExternalStorage.Value;
        return H5File.Open(new BoundedStream(bytes));
    }

    public static bool IsStoredElsewhere(NativeDataset data) =>
        data.Layout.Class == H5DataLayoutClass.VirtualStorage || ExternalStorage.Value.GetValue(data) is not null;

    public static H5DatasetAccess Access() => new(ChunkCache: new WholeCache());

    private static PropertyInfo Install()
    {
        RuntimeHelpers.RunClassConstructor(typeof(H5File).Assembly.GetType("PureHDF.FilePathUtils", throwOnError: true)!.TypeHandle);
        FileExists(null) = _ => !(_triedToLeave = true);
        H5Filter.Register(new BoundedFilter(new DeflateFilter()));
        H5Filter.Register(new BoundedFilter(new ScaleOffsetFilter()));
        return typeof(NativeDataset).GetProperty("InternalExternalFileList", BindingFlags.Instance | BindingFlags.NonPublic)!;
    }

    [UnsafeAccessor(UnsafeAccessorKind.StaticField, Name = "_fileExists")]
    private static extern ref Func<string, bool> FileExists([UnsafeAccessorType("PureHDF.FilePathUtils, PureHDF")] object? owner);

    /// <summary>A filter that can enlarge a chunk may not go beyond its size, but for the few bytes that other filters add.</summary>
    private sealed class BoundedFilter(IH5Filter inner) : IH5Filter
    {
        public ushort FilterId => inner.FilterId;

        public string Name => inner.Name;

        public uint[] GetParameters(uint[] chunkDimensions, uint typeSize, Dictionary<string, object>? options) =>
            inner.GetParameters(chunkDimensions, typeSize, options);

        public Memory<byte> Filter(FilterInfo info)
        {
            var tooLarge = new InvalidDataException("a chunk inflates to more than its size.");
            if (inner is not DeflateFilter || !info.Flags.HasFlag(H5FilterFlags.Decompress))
            {
                // Scale-offset has the number of elements and their size among its parameters.
                return info.Parameters is [_, _, uint count, _, uint size, ..] && (double)count * size > info.ChunkSize ? throw tooLarge
                    : inner.Filter(info);
            }

            using var stream = new ZLibStream(new MemoryStream(info.Buffer.ToArray()), CompressionMode.Decompress);
            byte[] chunk = new byte[info.ChunkSize + 64];
            int length = stream.ReadAtLeast(chunk, chunk.Length, throwOnEndOfStream: false);
            return length < chunk.Length ? chunk.AsMemory(0, length) : throw tooLarge;
        }
    }

    private sealed class WholeCache : IReadingChunkCache
    {
        private readonly Dictionary<ulong, Memory<byte>> _chunks = [];

        public Memory<byte> GetChunk(ulong chunkIndex, Func<Memory<byte>> chunkReader) =>
            _chunks.TryGetValue(chunkIndex, out Memory<byte> chunk) ? chunk : _chunks[chunkIndex] = chunkReader();
    }

    /// <summary>Ends a reader that follows a loop in a damaged file, before it runs for ever or out of stack.</summary>
    private sealed class BoundedStream(byte[] bytes) : MemoryStream(bytes, writable: false)
    {
        private long _allowance = (200L * bytes.Length) + (1 << 20);

        public override int Read(byte[] buffer, int offset, int count) => Spend(base.Read(buffer, offset, count), count);

        public override int ReadByte() => Spend(base.ReadByte(), 1);

        private int Spend(int result, int count)
        {
            RuntimeHelpers.EnsureSufficientExecutionStack();
            return (_allowance -= count + 8L) > 0 ? result : throw new InvalidDataException("its structure has no end.");
        }
    }
}
