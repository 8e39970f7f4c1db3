using Wakeline.Cli.Emulators;

namespace Wakeline.Cli.Up;

/// <summary>What <c>wakeline up</c> tells a newcomer. It prints only the secrets that it made itself.</summary>
internal static class Welcome
{
    public static void Print(Uri url, DataFolder data, bool madeKey, LocalPostgres? ownPostgres)
    {
        Console.WriteLine();
        Console.WriteLine($"Wakeline is serving at {url.GetLeftPart(UriPartial.Authority)}");
        Console.WriteLine($"  Console:     {new Uri(url, "console")}");
        Console.WriteLine($"  API key:     {(madeKey ? data.State.ApiKey : "from WAKELINE_API_KEY")}");
        Console.WriteLine($"  PostgreSQL:  {ownPostgres?.ConnectionString ?? "the one that you named"}");
        Console.WriteLine($"  Data folder: {data.Path}");
    }

    public static void PrintNextStep(Uri url, string key)
    {
        Console.WriteLine();
        Console.WriteLine("Try it:");
        var route = $"{url}api/v1/channels/hello/commands";
        Console.WriteLine($$"""  curl -H "Authorization: Bearer {{key}}" {{route}} -d '{"command": "Hello"}'""");
        Console.WriteLine();
        Console.WriteLine("Press Ctrl-C to stop.");
    }
}
