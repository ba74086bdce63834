using System.Buffers;
using System.Runtime.InteropServices;
using System.Security.Cryptography;

namespace StateStore;

/// <summary>Gives each key a file name of its own that is safe on every file system, including those that ignore case.</summary>
internal static class FileNames
{
    public const int MaxReadableLength = 64;

    private static readonly SearchValues<char> Plain = SearchValues.Create("abcdefghijklmnopqrstuvwxyz0123456789-_.");

    public static string For(string key)
    {
        if (key.Length <= MaxReadableLength && !key.AsSpan().ContainsAnyExcept(Plain) && key[0] != '.' && !IsWindowsDevice(key.Split('.')[0]))
        {
            return $"{key}.json";
        }

        // Hashing the UTF-16 itself keeps keys apart that are not valid Unicode.
        var hash = SHA256.HashData(MemoryMarshal.AsBytes(key.AsSpan()));
        return $"{Readable(key)}~{Convert.ToHexStringLower(hash, 0, 16)}.json";
    }

    /// <summary>What a hashed name shows of its key.</summary>
    public static string Readable(string key) => string.Concat(key.Take(MaxReadableLength).Select(c => char.IsAsciiLetterOrDigit(c) ? c : '-'));

    private static bool IsWindowsDevice(string stem) =>
        stem is "con" or "prn" or "aux" or "nul" or ['c', 'o', 'm', >= '0' and <= '9'] or ['l', 'p', 't', >= '0' and <= '9'];
}
