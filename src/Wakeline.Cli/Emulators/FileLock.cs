namespace Wakeline.Cli.Emulators;

/// <summary>A lock that the operating system holds for a process, and so frees when the process is killed.</summary>
internal static class FileLock
{
    public static FileStream? TryTake(string path)
    {
        try
        {
            return new FileStream(path, FileMode.OpenOrCreate, FileAccess.ReadWrite, FileShare.None);
        }
        catch (IOException) when (File.Exists(path))
        {
            return null;
        }
    }

    public static async Task<FileStream> WaitAsync(string path, CancellationToken cancel)
    {
        FileStream? held;
        while ((held = TryTake(path)) is null)
        {
            await Task.Delay(200, cancel);
        }

        return held;
    }
}
