namespace Wakeline.Nodes.FileContent;

/// <summary>Parsers fail on damaged files with exceptions of every kind, none of which names the file.</summary>
internal static class Unreadable
{
    public static T Explain<T>(BinaryData file, string format, Func<T> read)
    {
        try
        {
            return read();
        }
        catch (Exception error)
            when (error is not (NodeException or OperationCanceledException or OutOfMemoryException))
        {
            var name = file.FileName is null ? "" : $" \"{file.FileName}\"";
            throw new NodeException(
                $"The file{name} cannot be read as {format}: {error.Message.TrimEnd('.')}. Check that it is whole, and "
                + "of that kind.",
                error);
        }
    }
}
