namespace Wakeline.Core.Outbound;

/// <summary>A request was about to be written to a connection that the server is closing. Nothing was sent.</summary>
internal sealed class SpentConnectionException() : IOException("The server takes one request per connection.");

/// <summary>A connection that refuses to be written to once the server has answered in HTTP/1.0.</summary>
internal sealed class ReuseGuardStream(Stream inner) : Stream
{
    private int _seen;
    private bool _differs;

    public override bool CanRead => true;

    public override bool CanWrite => true;

    public override bool CanSeek => false;

    public override long Length => throw new NotSupportedException();

    public override long Position
    {
        get => throw new NotSupportedException();
        set => throw new NotSupportedException();
    }

    private static ReadOnlySpan<byte> OldVersion => "HTTP/1.0"u8;

    private Stream Writable => _seen == OldVersion.Length && !_differs ? throw new SpentConnectionException() : inner;

    public override int Read(byte[] buffer, int offset, int count) =>
        Watch(buffer.AsSpan(offset, inner.Read(buffer, offset, count)));

    public override ValueTask<int> ReadAsync(Memory<byte> buffer, CancellationToken cancellationToken = default) =>
        _seen == OldVersion.Length
            ? inner.ReadAsync(buffer, cancellationToken)
            : ReadBeginningAsync(buffer, cancellationToken);

    public override void Write(byte[] buffer, int offset, int count) => Writable.Write(buffer, offset, count);

    public override ValueTask WriteAsync(ReadOnlyMemory<byte> buffer, CancellationToken cancellationToken = default) =>
        Writable.WriteAsync(buffer, cancellationToken);

    public override void Flush() => inner.Flush();

    public override Task FlushAsync(CancellationToken cancellationToken) => inner.FlushAsync(cancellationToken);

    public override long Seek(long offset, SeekOrigin origin) => throw new NotSupportedException();

    public override void SetLength(long value) => throw new NotSupportedException();

    protected override void Dispose(bool disposing)
    {
        if (disposing)
        {
            inner.Dispose();
        }

        base.Dispose(disposing);
    }

    private async ValueTask<int> ReadBeginningAsync(Memory<byte> buffer, CancellationToken cancel)
    {
        var count = await inner.ReadAsync(buffer, cancel);
        return Watch(buffer.Span[..count]);
    }

    private int Watch(ReadOnlySpan<byte> read)
    {
        var beginning = read[..Math.Min(read.Length, OldVersion.Length - _seen)];
        _differs |= !OldVersion[_seen..].StartsWith(beginning);
        _seen += beginning.Length;
        return read.Length;
    }
}
