using System.Globalization;

namespace Wakeline.Benchmarks.Server;

/// <summary>The memory of processes in megabytes, as Linux reports it.</summary>
internal static class Memory
{
    public static double Resident(int process) => Read(process, "status", "VmRSS:");

    public static double Peak(int process) => Read(process, "status", "VmHWM:");

    public static double OfAzurite(string folder) => Resident(ReadId(Path.Combine(folder, "azurite.pid")));

    /// <summary>All of its processes, with what they share counted once.</summary>
    public static double OfPostgres(string folder)
    {
        var main = ReadId(Path.Combine(folder, "postgres", "postmaster.pid"));
        var children = File.ReadAllText($"/proc/{main}/task/{main}/children").Split(' ').SkipLast(1).Select(Parse);
        return children.Append(main).Sum(process => Read(process, "smaps_rollup", "Pss:"));
    }

    private static int ReadId(string pidFile) => Parse(File.ReadLines(pidFile).First());

    private static double Read(int process, string file, string label)
    {
        try
        {
            var line = File.ReadLines($"/proc/{process}/{file}")
                .First(one => one.StartsWith(label, StringComparison.Ordinal));
            return Parse(line[label.Length..^" kB".Length]) / 1024.0;
        }
        catch (IOException) when (!Directory.Exists($"/proc/{process}"))
        {
            return 0;
        }
    }

    private static int Parse(string number) => int.Parse(number, CultureInfo.InvariantCulture);
}
