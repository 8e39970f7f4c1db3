using System.Diagnostics;

namespace Wakeline.Cli.Emulators;

/// <summary>PostgreSQL refuses to run as root, so under root it runs as nobody.</summary>
internal static class UnprivilegedUser
{
    private const int Nobody = 65534;

    public static bool IsNeeded { get; } = OperatingSystem.IsLinux() && Environment.IsPrivilegedProcess;

    /// <summary>
    /// How a program that is started in a folder can name that folder. Nobody may not pass through a private parent
    /// such as root's home, but it can always reach its own working directory.
    /// </summary>
    public static string NameOf(string folder) => IsNeeded ? "/proc/self/cwd" : folder;

    public static ProcessStartInfo Start(string[] command, string folder)
    {
        if (!IsNeeded)
        {
            return Programs.Piped(command, folder);
        }

        // ProcessStartInfo.UserName would give up root before entering the folder.
        var setpriv = Programs.Require("setpriv", "Install util-linux, or run as an ordinary user.");
        string[] asNobody = [setpriv, $"--reuid={Nobody}", $"--regid={Nobody}", "--clear-groups"];
        return Programs.Piped([.. asNobody, .. command], folder);
    }

    /// <summary>Makes a folder private to whoever PostgreSQL runs as, also after it was copied or restored.</summary>
    public static async Task HandOverAsync(string folder)
    {
        if (IsNeeded)
        {
            await Programs.RunAsync(Programs.Piped(["chown", "-R", $"{Nobody}:{Nobody}", folder]));
        }

        if (!OperatingSystem.IsWindows())
        {
            File.SetUnixFileMode(folder, DataFolder.Private);
        }
    }

    /// <summary>Lets nobody read a folder of ours, and pass through the one above, whatever the umask.</summary>
    public static async Task ShareAsync(string folder)
    {
        await Programs.RunAsync(Programs.Piped(["chmod", "-R", "a+rX", folder]));
        await Programs.RunAsync(Programs.Piped(["chmod", "a+x", Path.GetDirectoryName(folder)!]));
    }
}
