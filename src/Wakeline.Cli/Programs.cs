using System.Diagnostics;

namespace Wakeline.Cli;

/// <summary>Finds and runs other programs. Arguments are always passed as a list, never through a shell.</summary>
internal static class Programs
{
    /// <summary>The full path of a program that is named by a path or is on the PATH; null if there is none.</summary>
    public static string? Find(string name)
    {
        string[] folders = Path.GetFileName(name) == name
            ? (Environment.GetEnvironmentVariable("PATH") ?? "").Split(Path.PathSeparator)
            : ["."];
        string[] endings = OperatingSystem.IsWindows() && !Path.HasExtension(name) ? [".exe", ".cmd"] : [""];
        return folders
            .SelectMany(folder => endings.Select(ending => Path.GetFullPath(Path.Combine(folder, name + ending))))
            .FirstOrDefault(IsExecutable);
    }

    public static string Require(string name, string remedy) =>
        Find(name) ?? throw new CliException($"The program {name} was not found. {remedy}");

    /// <summary>A start with all three streams piped to us.</summary>
    public static ProcessStartInfo Piped(IReadOnlyList<string> command, string folder = "") =>
        new(command[0], command.Skip(1))
        {
            WorkingDirectory = folder,
            RedirectStandardInput = true,
            RedirectStandardOutput = true,
            RedirectStandardError = true,
        };

    /// <summary>Runs a program to its end, and fails with what it printed unless it succeeds.</summary>
    public static async Task RunAsync(ProcessStartInfo start, string input = "", CancellationToken cancel = default)
    {
        using var process = Process.Start(start)!;
        await using var killing = cancel.Register(() => process.Kill(entireProcessTree: true));
        var printing = Task.WhenAll(
            process.StandardOutput.ReadToEndAsync(CancellationToken.None),
            process.StandardError.ReadToEndAsync(CancellationToken.None));
        await FeedAsync(process, input);
        await process.WaitForExitAsync(CancellationToken.None);
        cancel.ThrowIfCancellationRequested();
        if (process.ExitCode != 0)
        {
            var command = string.Join(' ', [start.FileName, .. start.ArgumentList]);
            throw new CliException($"This failed: {command}\n{string.Concat(await printing).Trim()}");
        }
    }

    /// <summary>Writes a program's standard input and closes it. A program need not read it.</summary>
    public static async Task FeedAsync(Process process, string input)
    {
        try
        {
            await using var stream = process.StandardInput.BaseStream;
            await stream.WriteAsync(System.Text.Encoding.UTF8.GetBytes(input));
        }
        catch (IOException)
        {
            // It has closed its end, and its exit code will tell whether that was a failure.
        }
    }

    private static bool IsExecutable(string path) =>
        File.Exists(path)
            && (OperatingSystem.IsWindows() || File.GetUnixFileMode(path).HasFlag(UnixFileMode.UserExecute));
}
