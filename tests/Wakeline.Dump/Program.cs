using System.Reflection;
using Wakeline.Dump;
using Wakeline.EndToEnd.Tests.Hosting;
using Wakeline.Rig;

// Makes the dump of a release, which UpgradeTests has every later version finish. See docs/releasing.md.
if (args is not ([] or [_]) || !args.All(File.Exists) || Environment.GetEnvironmentVariable("PGHOST") is null)
{
    Console.Error.WriteLine("Usage: pg_virtualenv -t dotnet run --project tests/Wakeline.Dump [-- PATH/wakeline.dll]");
    Console.Error.WriteLine("Or set PGHOST, PGPORT, PGUSER and PGPASSWORD to a server that your pg_dump can read.");
    return 2;
}

var root = Assembly.GetExecutingAssembly().GetCustomAttributes<AssemblyMetadataAttribute>()
    .Single(one => one.Key == "RepositoryRoot").Value!;
var release = args is [var given] ? Path.GetFullPath(given) : Path.Combine(AppContext.BaseDirectory, "wakeline.dll");

await using var backend = await Backend.StartAsync();
await using var database = await DumpedDatabase.CreateAsync(backend);
await using var outside = await StallingService.StartAsync();
await using var server = new ServerProcess("release", backend, database.Url) { Command = ["dotnet", release] };
server.Settings["WAKELINE_ENCRYPTION_KEY"] = DumpNotes.EncryptionKey;
await server.StartAsync();

var schema = await database.SchemaAsync();
var file = Path.Combine(root, "tests", "Wakeline.EndToEnd.Tests", "Hosting", "Released", $"{schema}.dump");
if (File.Exists(file))
{
    Console.Error.WriteLine($"{file} exists, and a released dump is never replaced. Rename it to add another.");
    return 1;
}

using var work = new HalfDoneWork(server.Url, outside);
var notes = await work.LeaveAsync();
await server.KillAsync();
await File.WriteAllTextAsync(file, $"{notes.ToComment()}\n{await database.DumpAsync()}");
Console.WriteLine(file);
return 0;
