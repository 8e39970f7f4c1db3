using System.Diagnostics;
using System.Runtime.InteropServices;
using System.Text.Json;
using Wakeline.Cli;

namespace Wakeline.Benchmarks.Server;

/// <summary>Installs the peers from npm, once, and runs them on a Node.js that is new enough for all of them.</summary>
internal static class Npm
{
    private static readonly string NodePackage = $"node-linux-{RuntimeInformation.OSArchitecture}".ToLowerInvariant();

    /// <summary>Returns the folder that has them. Their install scripts are not run.</summary>
    public static async Task<string> InstallAsync(params string[] packages)
    {
        var home = Environment.GetFolderPath(Environment.SpecialFolder.UserProfile);
        var folder = Path.Combine(home, ".cache", "wakeline", "peers", packages[0].Replace('/', '-'));
        var done = Path.Combine(folder, "installed");
        if (!File.Exists(done))
        {
            Console.Error.WriteLine($"Installing {packages[0]} into {folder}, once.");
            Directory.CreateDirectory(folder);
            string[] flags = ["--ignore-scripts", "--legacy-peer-deps", "--no-audit", "--no-fund", "--prefer-offline"];
            await Programs.RunAsync(Programs.Piped(["npm", "install", "--prefix", folder, .. flags, .. packages]));
            await File.WriteAllTextAsync(done, "");
        }

        return folder;
    }

    /// <summary>The program sees none of this process's environment.</summary>
    public static async Task<ProcessStartInfo> NodeAsync(string folder, params string[] arguments)
    {
        var bin = Path.Combine(await InstallAsync($"{NodePackage}@24.24.0"), "node_modules", NodePackage, "bin");
        var start = Programs.Piped([Path.Combine(bin, "node"), .. arguments], folder);
        start.Environment.Clear();
        start.Environment["PATH"] = $"{bin}:/usr/bin:/bin";
        return start;
    }

    /// <summary>Runs one of the scripts in <c>js</c> on a new database. Its last line is its figure.</summary>
    /// <returns>Null if peers are left out.</returns>
    public static async Task<double?> MeasureAsync(Bench bench, string package, string script, params object[] values)
    {
        if (!bench.Options.WithPeers)
        {
            return null;
        }

        var folder = await InstallAsync(package);
        var source = Path.Combine(AppContext.BaseDirectory, "Server", "Peers", "js", script);
        File.Copy(source, Path.Combine(folder, script), overwrite: true);
        string[] arguments = [script, await bench.NewDatabaseAsync(), .. values.Select(value => $"{value}")];
        using var node = Process.Start(await NodeAsync(folder, arguments))!;
        using var interrupt = bench.Stop.Register(node.Kill);
        var (output, errors) = (node.StandardOutput.ReadToEndAsync(), node.StandardError.ReadToEndAsync());
        await node.WaitForExitAsync();
        return node.ExitCode == 0
            ? JsonSerializer.Deserialize<double>((await output).Trim().Split('\n')[^1])
            : throw new InvalidDataException($"{package} failed:\n{await output}{await errors}");
    }
}
