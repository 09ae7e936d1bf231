using ReliabOnboard.Service.Hosting;

namespace ReliabOnboard.Service.Tests.Hosting;

public sealed class BoundedQueueTests
{
    [Theory]
    [InlineData(1)]
    [InlineData(7)]
    public async Task A_queue_that_waits_hands_over_everything_in_order_around_its_ring(int capacity)
    {
        var queue = new BoundedQueue<int>(capacity, waitsWhenFull: true);
        var writing = Task.Run(() =>
        {
            Enumerable.Range(0, 1000).ToList().ForEach(item => queue.Add(item));
            queue.Close();
        });

        Assert.Equal(Enumerable.Range(0, 1000), Drain(queue));
        await writing;
    }

    [Fact]
    public void A_full_queue_drops_new_items_and_leaves_borrowed_ones_alone()
    {
        var queue = new BoundedQueue<int>(4, waitsWhenFull: false);
        queue.Add(1);
        var borrowed = queue.Take();

        Array.ForEach([2, 3, 4, 5, 6], item => queue.Add(item));
        queue.Close();

        Assert.Equal([1], borrowed.ToArray());
        Assert.Equal([2, 3, 4], Drain(queue));
        Assert.Equal(2, queue.TakeDropped());
    }

    private static List<int> Drain(BoundedQueue<int> queue)
    {
        List<int> items = [];
        while (queue.Take() is { IsEmpty: false } batch)
        {
            items.AddRange(batch);
        }

        return items;
    }
}
