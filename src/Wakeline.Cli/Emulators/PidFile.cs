using System.ComponentModel;
using System.Diagnostics;

namespace Wakeline.Cli.Emulators;

/// <summary>A file like PostgreSQL's postmaster.pid: a process id, a folder and a start time, a line each.</summary>
internal sealed class PidFile(string path)
{
    private static readonly TimeSpan Tolerance = TimeSpan.FromSeconds(30);

    public bool Exists => File.Exists(path);

    public void Write(Process process) => File.WriteAllLines(
        path, [$"{process.Id}", Path.GetDirectoryName(path)!, $"{DateTimeOffset.UtcNow.ToUnixTimeSeconds()}"]);

    public void Delete()
    {
        if (Exists)
        {
            File.Delete(path);
        }
    }

    /// <summary>The process, if it still runs. Ids are reused, so its name and start time must fit as well.</summary>
    public Process? FindProcess(params string[] names)
    {
        try
        {
            if (File.ReadAllLines(path) is not [var first, _, var third, ..]
                || !int.TryParse(first, out var id)
                || !long.TryParse(third, out var startedAt))
            {
                return null;
            }

            var process = Process.GetProcessById(id);
            var drift = process.StartTime.ToUniversalTime() - DateTime.UnixEpoch.AddSeconds(startedAt);
            var isTheOne = names.Contains(process.ProcessName) && drift.Duration() < Tolerance;
            return isTheOne && !IsZombie(id) ? process : null;
        }
        catch (Exception problem)
            when (problem is IOException or ArgumentException or InvalidOperationException or Win32Exception)
        {
            return null;
        }
    }

    // In a container with no init, a dead process stays in the table for good.
    private static bool IsZombie(int id) =>
        OperatingSystem.IsLinux() && File.ReadAllText($"/proc/{id}/stat").Contains(") Z ");
}
