import gc
import threading


def test_garbage_made_by_a_job_is_collected_on_the_ui_thread(start, qtbot):
    clerk, threads = start(), []

    class Cycle:
        def __init__(self):
            self.itself = self

        def __del__(self):
            threads.append(threading.current_thread())

    def litter(_):
        for _ in range(5000):
            Cycle()

    clerk.window.worker.run(litter, lambda _: None)
    clerk.wait()
    qtbot.waitUntil(lambda: len(threads) > 2500)
    assert set(threads) == {threading.main_thread()}
    clerk.window.close()
    assert gc.isenabled()
