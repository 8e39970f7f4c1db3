namespace Wakeline.Faults.Tests;

public class HolderRulesTests : Story
{
    public HolderRulesTests() => Acknowledge(Item("w1", ItemKind.SteppedRun, steps: 2));

    [Fact]
    public void The_step_that_was_under_way_at_a_kill_may_be_sent_again()
    {
        var first = Step("a1", at: 1);
        Step("a1", at: 2, first);
        End("w1", first, Step("b1", at: 17, first));
        Finds();
    }

    [Fact]
    public void A_run_that_goes_back_behind_its_checkpoint_is_found()
    {
        Step("a1", at: 2, Step("a1", at: 1));
        var again = Step("b1", at: 17);
        End("w1", again, Step("b1", at: 18, again));
        Finds(Breach.RepeatedCheckpoint);
    }

    [Fact]
    public void A_former_holder_may_wake_and_send_the_step_that_it_was_at()
    {
        Pause("a1", 1, 19);
        Finish("b1", at: 16);
        Step("a1", at: 19);
        Finds();
    }

    [Fact]
    public void A_former_holder_may_not_go_on_from_that_step()
    {
        Pause("a1", 1, 19);
        Finish("b1", at: 16);
        Step("a1", at: 20, Step("a1", at: 19));
        Finds(Breach.RepeatedCheckpoint);
    }

    [Fact]
    public void A_process_that_was_launched_after_a_checkpoint_cannot_be_a_former_holder()
    {
        Finish("b1", at: 1);
        Ledger.Processes["a2"] = At(5);
        Step("a2", at: 19);
        Finds(Breach.RepeatedCheckpoint);
    }

    [Fact]
    public void A_process_is_its_own_former_holder_only_after_a_pause()
    {
        Finish("a1", at: 19);
        Step("a1", at: 21);
        Finds(Breach.RepeatedCheckpoint);
        Pause("a1", 1, 19);
        Finds();
    }

    [Fact]
    public void A_reply_that_was_saved_after_another_process_took_over_is_found()
    {
        var stale = Step("a1", at: 1);
        Pause("a1", 1.1, 19);
        Step("b1", at: 16);
        End("w1", stale, Step("a1", at: 20, stale));
        Finds(Breach.NotFenced);
    }

    [Fact]
    public void A_repeat_during_a_pause_is_no_takeover_if_its_sender_has_just_woken_itself()
    {
        Pause("b1", 0.5, 30);
        var kept = Step("a1", at: 16);
        Pause("a1", 30.5, 49);
        Step("b1", at: 31);
        End("w1", kept, Step("b1", at: 46, kept));
        Finds();
    }

    [Theory]
    [InlineData(1, true)]
    [InlineData(2, false)]
    public void Only_the_last_attempt_at_a_command_may_give_its_result(int attempt, bool isStale)
    {
        Finish("a1", at: 1);
        Acknowledge(Item("c1"));
        int[] stamps = [Do("c1", attempt: 1), Do("c1", attempt: 2)];
        Endings.Add(new Ending("c1", "id", new Result("c1", Value, [stamps[attempt - 1]])) { Attempts = 2 });
        Finds(isStale ? [Breach.NotFenced] : []);
    }

    private int Step(string sender, double at, params int[] trail) =>
        Ledger.Add(new Effect("w1", $"w1-{trail.Length}") { Sender = sender, At = At(at), Trail = trail })
            .Stamped.Stamp;

    private void Finish(string sender, double at)
    {
        var first = Step(sender, at);
        End("w1", first, Step(sender, at + 1, first));
    }

    private void Pause(string process, double from, double until) =>
        Ledger.Pauses.Enqueue(new Pause(process, At(from), At(until)));
}
