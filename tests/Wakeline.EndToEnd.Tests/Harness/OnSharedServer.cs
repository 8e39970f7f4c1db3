namespace Wakeline.EndToEnd.Tests.Harness;

/// <summary>Tests that use the shared server, each with a channel of its own.</summary>
public abstract class OnSharedServer(Services services)
{
    protected Services Services => services;

    protected string Channel { get; } = Make.Name();

    private protected TestServer Server => services.Shared;

    private protected Api Api => Server.Api;

    private protected TestDatabase Database => Server.Database;
}
