namespace Wakeline.Faults.Tests;

public class AuditTests : Story
{
    [Fact]
    public void A_repeat_with_its_first_key_is_counted_and_allowed()
    {
        Acknowledge(Item("c1"));
        var (first, second) = (Do("c1"), Do("c1"));
        End("c1", second);

        Finds();
        var repeat = Assert.Single(new Audit(Ledger, Endings).Repeats);
        Assert.Equal((first, second), (repeat.First.Stamp, repeat.Repeat.Stamp));
    }

    [Fact]
    public void A_repeat_with_another_key_is_found()
    {
        Acknowledge(Item("c1"));
        Do("c1", key: "one");
        End("c1", Do("c1", key: "another"));
        Finds(Breach.WrongKey);
    }

    [Fact]
    public void Two_items_with_one_key_are_found()
    {
        Acknowledge(Item("c1"));
        Acknowledge(Item("c2"));
        End("c1", Do("c1", key: "one"));
        End("c2", Do("c2", key: "one"));
        Finds(Breach.WrongKey);
    }

    [Fact]
    public void An_acknowledged_item_that_is_not_there_is_lost()
    {
        Acknowledge(Item("c1"));
        Finds(Breach.Lost);
    }

    [Fact]
    public void A_slot_of_an_acknowledged_timer_that_made_no_command_is_lost()
    {
        Acknowledge(Item("t1", ItemKind.Timer, steps: 0), Item("t1/1", ItemKind.Firing));
        End("t1");
        Finds(Breach.Lost);
    }

    [Fact]
    public void An_item_that_is_there_under_another_id_than_was_acknowledged_is_lost()
    {
        Ledger.Expect(Item("c1"));
        Ledger.Acknowledged["c1"] = "the first";
        End("c1", Do("c1"));
        Finds(Breach.Lost);
    }

    [Fact]
    public void A_call_that_got_no_answer_may_be_missing_until_it_has_had_an_effect()
    {
        Ledger.Expect(Item("w1"));
        Finds();
        var stamp = Do("w1");
        Finds(Breach.Lost);
        End("w1", stamp);
        Finds();
    }

    [Fact]
    public void An_item_that_failed_or_is_stuck_is_found()
    {
        Acknowledge(Item("c1"));
        Endings.Add(new Ending("c1", "id", Result: null));
        Finds(Breach.NotSucceeded);
    }

    [Fact]
    public void A_join_that_ran_twice_is_found()
    {
        Acknowledge(Item("f1/join", ItemKind.Join));
        End("f1/join", Do("f1/join", key: "one"));
        End("f1/join", Do("f1/join", key: "another"));
        Finds(Breach.Doubled, Breach.WrongKey);
    }

    [Fact]
    public void A_join_that_came_before_a_child_was_done_is_early()
    {
        Acknowledge(Item("f1/0", ItemKind.Child), Item("f1/join", ItemKind.Join) with { After = ["f1/0"] });
        End("f1/join", Do("f1/join"));
        End("f1/0", Do("f1/0"));
        Finds(Breach.Early);
    }

    [Fact]
    public void A_former_holder_may_deliver_a_child_again_after_the_join()
    {
        Acknowledge(Item("f1/0", ItemKind.Child), Item("f1/join", ItemKind.Join) with { After = ["f1/0"] });
        End("f1/0", Do("f1/0"));
        End("f1/join", Do("f1/join"));
        Do("f1/0");
        Finds();
    }

    [Theory]
    [InlineData(5, 5, 5, false)]
    [InlineData(5, 4, 4.999, true)]
    [InlineData(4, 5, 4.999, true)]
    public void A_firing_is_early_by_the_driver_s_reckoning_or_its_own(double slot, double due, double at, bool isEarly)
    {
        Acknowledge(Item("t1/1", ItemKind.Firing) with { NotBefore = At(slot) });
        End("t1/1", Ledger.Add(new Effect("t1/1", "key") { At = At(at), DueAt = At(due) }).Stamped.Stamp);
        Finds(isEarly ? [Breach.Early] : []);
    }

    [Theory]
    [InlineData("c2", Value, new[] { 1 })]
    [InlineData("c1", Value + 1, new[] { 1 })]
    [InlineData("c1", Value, new[] { 2 })]
    [InlineData("c1", Value, new[] { 1, 1 })]
    [InlineData("c1", Value, new int[0])]
    public void A_result_needs_its_item_its_value_and_one_effect_for_each_step(string item, long value, int[] trail)
    {
        Acknowledge(Item("c1"));
        Do("c1");
        Endings.Add(new Ending("c1", "id", new Result(item, value, trail)));
        Finds(Breach.WrongResult);
    }

    [Fact]
    public void An_accepted_result_that_was_replaced_is_found()
    {
        Acknowledge(Item("c1"));
        Ledger.Shown.Enqueue(("c1", new Result("c1", Value, [Do("c1")])));
        End("c1", Do("c1"));
        Finds(Breach.ChangedResult);
    }

    [Fact]
    public void A_run_that_was_computed_again_after_its_answer_is_found()
    {
        Acknowledge(Item("w1", ItemKind.ComputedRun, steps: 0));
        Ledger.Shown.Enqueue(("w1", new Result("w1", Value, []) { Nonce = "0.1" }));
        Endings.Add(new Ending("w1", "id", new Result("w1", Value, []) { Nonce = "0.2" }));
        Finds(Breach.ChangedResult);
    }

    [Theory]
    [InlineData(true)]
    [InlineData(false)]
    public void A_firing_past_the_last_slot_is_a_stray(bool isDelivered)
    {
        if (isDelivered)
        {
            Do("t1/9");
        }
        else
        {
            End("t1/9");
        }

        Finds(Breach.Stray);
    }

    [Fact]
    public async Task Work_that_should_ride_out_the_faults_and_fails_is_a_surprise()
    {
        await Ledger.WatchAsync(Task.FromException(new TimeoutException()), new CancellationToken(canceled: true));
        Finds();
        await Ledger.WatchAsync(Task.FromException(new TimeoutException()), CancellationToken.None);
        Finds(Breach.Surprise);
    }
}
