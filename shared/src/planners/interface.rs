//! Gives these planners the interface that all share.

/// Implements `MotionPlanner` for a planner that keeps its `scene`, by one of its own methods.
macro_rules! motion_planner {
    ($planner:ident :: $solve:ident) => {
        impl crate::problem::MotionPlanner for $planner {
            fn robot(&self) -> &crate::robot::RobotSpec {
                &self.scene.robot
            }

            fn scene(&self) -> Scene {
                self.scene.clone()
            }

            fn solve(
                &mut self,
                from: &[f64],
                to: &[f64],
                options: &Options,
            ) -> Result<Plan, QueryError> {
                self.$solve(from, to, options)
            }
        }
    };
}

pub(super) use motion_planner;
